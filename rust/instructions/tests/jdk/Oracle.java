import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Answers questions about the JDK's regular expressions, formats and dates, one a line. A question's fields are
 * separated by tabs, and both they and the answers write a control character as its Unicode control picture.
 */
public final class Oracle {
    private static final int PICTURES = 0x2400;

    private Oracle() {}

    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        PrintStream out = new PrintStream(System.out, false, "UTF-8");
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            String[] fields = Stream.of(line.split("\t", -1))
                    .map(field -> shift(field, PICTURES, 0))
                    .toArray(String[]::new);
            String answer;
            try {
                answer = answer(fields);
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                answer = "refused";
            }
            out.print(shift(answer, 0, PICTURES) + "\n");
        }
        out.flush();
    }

    private static String answer(String[] fields) {
        switch (fields[0]) {
            case "regex":
                Pattern pattern = Pattern.compile(fields[1]);
                boolean matches = pattern.matcher(fields[2]).matches();
                return matches + " " + pattern.matcher(fields[2]).replaceAll(fields[3]);
            case "format":
                return String.format(Locale.ROOT, fields[1], argument(fields[1], fields[2]));
            case "date":
                SimpleDateFormat format = new SimpleDateFormat(fields[1], Locale.US);
                format.setTimeZone(TimeZone.getTimeZone(fields[2]));
                return format.format(new Date(Long.parseLong(fields[3])));
            case "sum":
                double sum = Stream.of(fields[1].split(","))
                        .mapToDouble(Double::parseDouble)
                        .sum();
                return Double.toString(sum).replaceAll("\\.0$", "");
            default:
                throw new IllegalStateException(fields[0]);
        }
    }

    private static Object argument(String format, String text) {
        if (format.matches(".*[tT].")) {
            return Instant.ofEpochMilli(Long.parseLong(text)).atZone(ZoneId.of("UTC"));
        }
        if (format.matches(".*[doxX]")) {
            return Long.valueOf(text);
        }
        return format.matches(".*[eEfgGaA]") ? Double.valueOf(text) : text;
    }

    private static String shift(String text, int from, int to) {
        StringBuilder shifted = new StringBuilder();
        text.chars().forEach(c -> shifted.append((char) (c >= from && c < from + ' ' ? c - from + to : c)));
        return shifted.toString();
    }
}
