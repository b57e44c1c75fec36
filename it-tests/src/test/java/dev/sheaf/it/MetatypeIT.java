package dev.sheaf.it;

import static dev.sheaf.it.Calls.call;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;

/** The Metatype service reads the definition that Sheaf writes, and finds it by the component's PID. */
class MetatypeIT extends InEachFramework {
    /** The constant of {@code ObjectClassDefinition}. */
    private static final int ALL = -1;

    /** The constant of {@code AttributeDefinition}. */
    private static final int INTEGER = 3;

    private final Map<Object, Object> attributes = new HashMap<>();
    private Object definition;

    @BeforeEach
    void readDefinition() throws Exception {
        container().startParts("org.osgi.service.log", "org.apache.felix.metatype");
        container().startScr();
        Bundle shop = container().start(new Sample("annotated-bundles/component-and-metatype").built(".jar"));
        Object service = container().service("org.osgi.service.metatype.MetaTypeService");
        definition = call(call(service, "getMetaTypeInformation", shop), "getObjectClassDefinition", "till", null);
        for (Object attribute : (Object[]) call(definition, "getAttributeDefinitions", ALL)) {
            attributes.put(call(attribute, "getID"), attribute);
        }
    }

    @Test
    void hasItsNameAndAnAttributeForEachMethod() throws Exception {
        assertThat(call(definition, "getName")).isEqualTo("Till & bills");
        assertThat(attributes).containsOnlyKeys("currency", "fee");
    }

    @Test
    void aNumberHasItsTypeDefaultAndLimits() throws Exception {
        Object fee = attributes.get("fee");
        assertThat(call(fee, "getType")).isEqualTo(INTEGER);
        assertThat(call(fee, "getDescription")).isEqualTo("Added to each bill");
        assertThat((String[]) call(fee, "getDefaultValue")).containsExactly("2");
        assertThat((String) call(fee, "validate", "9")).isEmpty();
        assertThat((String) call(fee, "validate", "10")).isNotEmpty();
    }

    @Test
    void aChoiceHasItsOptions() throws Exception {
        Object currency = attributes.get("currency");
        assertThat((String[]) call(currency, "getOptionLabels")).containsExactly("Euro", "Franc");
        assertThat((String[]) call(currency, "getOptionValues")).containsExactly("EUR", "CHF");
    }
}
