package dev.sheaf.differential;

/** One way in which Sheaf's result differs from the old plugin's. */
final class Difference {
    private final String kind;
    private final String old;
    private final String sheaf;

    /** The kind leaves out what varies between configurations. A side that lacks the thing is empty. */
    Difference(String kind, String old, String sheaf) {
        this.kind = Configuration.ID.matcher(kind).replaceAll("ID");
        this.old = old;
        this.sheaf = sheaf;
    }

    String kind() {
        return kind;
    }

    /** A line for each side, cut to the width around the first place where they differ. */
    String detail(int width) {
        int common = 0;
        while (common < Math.min(old.length(), sheaf.length()) && old.charAt(common) == sheaf.charAt(common)) {
            common++;
        }
        int from = Math.max(old.length(), sheaf.length()) <= width ? 0 : Math.max(0, common - width / 3);
        return line("-", old, from, width) + line("+", sheaf, from, width);
    }

    private static String line(String sign, String text, int from, int width) {
        if (text.isEmpty()) {
            return "";
        }
        String rest = (from > 0 ? "..." : "") + text.substring(from).replace("\n", "\\n");
        return "      " + sign + " " + (rest.length() > width ? rest.substring(0, width) + "..." : rest) + "\n";
    }
}
