package org.example.plugins;

import dev.sheaf.plugin.Analyzer;
import dev.sheaf.plugin.AnalyzerPlugin;
import dev.sheaf.plugin.Clazz;
import java.util.Map;

/** Lists the classes with a prefix in a header. */
public class CustomAnalyzerPlugin implements AnalyzerPlugin {
    private String prefix = "custom";

    @Override
    public void setProperties(Map<String, String> map) {
        prefix = map.getOrDefault("prefix", "custom");
    }

    @Override
    public boolean analyzeJar(Analyzer analyzer) throws Exception {
        for (Clazz clazz : analyzer.getClassspace().values()) {
            if (clazz.getClassName().toString().startsWith(prefix)) {
                String before = analyzer.getProperty("Custom-Classes", "");
                analyzer.setProperty("Custom-Classes", before + (before.isEmpty() ? "" : ",") + clazz.getClassName());
            }
        }
        return false;
    }
}
