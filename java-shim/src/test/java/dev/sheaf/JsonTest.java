package dev.sheaf;

import static java.util.Arrays.asList;
import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Writing requests and reading responses. The expected texts have an apostrophe in the place of each quote. */
class JsonTest {
    @Test
    void nestsObjectsAndArrays() {
        Json json = new Json()
                .object(null)
                .array("a")
                .object(null)
                .end()
                .object(null)
                .put("b", "c")
                .end()
                .end();
        assertWrites("{'a':[{},{'b':'c'}],'d':[]}", json.array("d").end().end());
    }

    @Test
    void closesWhatIsOpenAndCanStillGoOn() {
        Json json = new Json().object(null).array("a").object(null);
        assertWrites("{'a':[{}]}", json);
        assertWrites("{'a':[{'b':1}]}", json.put("b", 1));
    }

    @Test
    void quotesAllButBooleansAndIntegers() {
        Json json = new Json()
                .object(null)
                .put("a", true)
                .put("b", -7)
                .put("c", "7")
                .put("d", new File("pom.xml"));
        assertWrites("{'a':true,'b':-7,'c':'7','d':'pom.xml'}", json);
    }

    @Test
    void leavesOutNull() {
        Json json = new Json()
                .object(null)
                .put("a", null)
                .strings("b", (List<?>) null)
                .strings("c", (Map<?, ?>) null);
        assertWrites("{'d':['1','true']}", json.strings("d", asList(null, 1, null, true)));
    }

    @Test
    void writesAMapInItsOrderWithNullAsTheEmptyString() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("z", 1);
        values.put("_nouses", null);
        assertWrites("{'a':{'z':'1','_nouses':''}}", new Json().object(null).strings("a", values));
    }

    @Test
    void separatesStringsThatEndInABracket() {
        assertWrites("['[','{','']", new Json().strings(null, asList("[", "{", "")));
    }

    @Test
    void escapesNamesAndValues() {
        Json json = new Json().object(null).put("a\"b", "\\c\n\u001f é");
        assertWrites("{'a\\u0022b':'\\u005cc\\u000a\\u001f é'}", json);
    }

    @Test
    void readsRows() {
        assertEquals(emptyList(), read("[]"));
        assertEquals(asList(asList("a", ""), emptyList(), singletonList("b")), read("[['a',''],[],['b']]"));
    }

    @Test
    void readsPunctuationInAStringAsText() {
        assertEquals(singletonList(asList("[1,2)", "],[")), read("[['[1,2)','],[']]"));
    }

    @Test
    void readsEveryEscape() {
        assertEquals(
                singletonList(asList("\"/\b\f\n\r\t\\", "\\u0041", "é😀")),
                read("[['\\'\\/\\b\\f\\n\\r\\t\\\\','\\\\u0041','\\u00E9\\ud83d\\ude00']]"));
    }

    @Test
    void readsBackEveryCharacterThatItWrites() {
        StringBuilder all = new StringBuilder();
        for (int c = Character.MIN_VALUE; c <= Character.MAX_VALUE; c++) {
            all.append((char) c);
        }
        List<String> row = singletonList(all.toString());
        assertEquals(
                singletonList(row),
                Json.readRows(new Json().array(null).strings(null, row).toString()));
    }

    private static void assertWrites(String expected, Json json) {
        assertEquals(expected.replace('\'', '"'), json.toString());
    }

    private static List<List<String>> read(String json) {
        return Json.readRows(json.replace('\'', '"'));
    }
}
