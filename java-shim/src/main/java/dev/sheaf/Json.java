package dev.sheaf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes a request, and reads the one shape of JSON that a response has. A member whose value is null is left out. */
final class Json {
    private static final int HEX = 16;
    private static final int ESCAPE_DIGITS = 4;

    private final StringBuilder text = new StringBuilder();
    private final StringBuilder closers = new StringBuilder();

    /** Whether the next value follows another in its object or array. */
    private boolean follows;

    /** Opens an object: a member of that name, or with null the root or an item of an array. */
    Json object(String name) {
        closers.append('}');
        start(name).append('{');
        follows = false;
        return this;
    }

    Json array(String name) {
        closers.append(']');
        start(name).append('[');
        follows = false;
        return this;
    }

    /** Closes the innermost object or array. */
    Json end() {
        int last = closers.length() - 1;
        text.append(closers.charAt(last));
        closers.setLength(last);
        follows = true;
        return this;
    }

    /** How many objects and arrays are open. */
    int depth() {
        return closers.length();
    }

    /** Adds a boolean or an integer as it is, and anything else as a string. */
    Json put(String name, Object value) {
        if (value instanceof Boolean || value instanceof Integer) {
            start(name).append(value);
        } else if (value != null) {
            start(name);
            quote(value.toString());
        }
        return this;
    }

    Json strings(String name, Iterable<?> values) {
        if (values == null) {
            return this;
        }
        array(name);
        for (Object value : values) {
            put(null, value == null ? null : value.toString());
        }
        return end();
    }

    /** Adds an object of strings. Maven gives an empty element the value null, which becomes the empty string. */
    Json strings(String name, Map<?, ?> values) {
        if (values == null) {
            return this;
        }
        object(name);
        for (Map.Entry<?, ?> entry : values.entrySet()) {
            Object value = entry.getValue();
            put(String.valueOf(entry.getKey()), value == null ? "" : value.toString());
        }
        return end();
    }

    /** The text so far, with everything that is open closed. */
    @Override
    public String toString() {
        return text.toString().concat(new StringBuilder(closers).reverse().toString());
    }

    static String writeRows(List<List<String>> rows) {
        Json json = new Json().array(null);
        for (List<String> row : rows) {
            json.strings(null, row);
        }
        return json.toString();
    }

    /** Reads an array of arrays of strings. */
    static List<List<String>> readRows(String json) {
        List<List<String>> rows = new ArrayList<>();
        int at = 1;
        while (at < json.length()) {
            char c = json.charAt(at++);
            if (c == '[') {
                rows.add(new ArrayList<String>());
            } else if (c == '"') {
                StringBuilder value = new StringBuilder();
                at = unquote(json, at, value);
                rows.get(rows.size() - 1).add(value.toString());
            }
        }
        return rows;
    }

    private static int unquote(String json, int start, StringBuilder value) {
        int at = start;
        for (char c = json.charAt(at++); c != '"'; c = json.charAt(at++)) {
            if (c != '\\') {
                value.append(c);
            } else if (json.charAt(at++) == 'u') {
                value.append((char) Integer.parseInt(json.substring(at, at + ESCAPE_DIGITS), HEX));
                at += ESCAPE_DIGITS;
            } else {
                value.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(json.charAt(at - 1))));
            }
        }
        return at;
    }

    private StringBuilder start(String name) {
        if (follows) {
            text.append(',');
        }
        follows = true;
        if (name != null) {
            quote(name);
            text.append(':');
        }
        return text;
    }

    private void quote(String value) {
        text.append('"');
        // This loop runs interpreted, so it copies runs of characters and calls nothing for a plain one.
        char[] chars = value.toCharArray();
        int plain = 0;
        for (int at = 0; at < chars.length; at++) {
            char c = chars[at];
            if (c < ' ' || c == '"' || c == '\\') {
                text.append(value.substring(plain, at)).append("\\u00");
                text.append(Character.forDigit(c / HEX, HEX)).append(Character.forDigit(c % HEX, HEX));
                plain = at + 1;
            }
        }
        text.append(plain == 0 ? value : value.substring(plain)).append('"');
    }
}
