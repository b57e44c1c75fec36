package dev.sheaf.differential;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What one side's build of a module left behind. */
final class Outcome {
    private static final String LOG = "build.log";
    private static final String FAILURE = "failure.txt";
    private static final Pattern STATE = Pattern.compile("target/(sheaf|tmp|maven-status|maven-archiver)/.*");

    /** The files that the build wrote, and the two above. */
    private final Map<String, byte[]> record;

    private Outcome(Map<String, byte[]> record) {
        this.record = record;
    }

    /** An input that the build removed counts as a file {@code PATH.deleted}. The failure is null after a success. */
    static Outcome of(Map<String, byte[]> before, Map<String, byte[]> after, String log, String failure) {
        Map<String, byte[]> record = new TreeMap<>(after);
        record.entrySet()
                .removeIf(file -> STATE.matcher(file.getKey()).matches()
                        || Arrays.equals(file.getValue(), before.get(file.getKey())));
        before.keySet().stream()
                .filter(path -> !after.containsKey(path))
                .forEach(path -> record.put(path + ".deleted", new byte[0]));
        record.put(LOG, Tree.bytes(log));
        if (failure != null) {
            record.put(FAILURE, Tree.bytes(failure));
        }
        return new Outcome(record);
    }

    static Outcome load(Path file) throws IOException {
        return new Outcome(Tree.unzip(Files.readAllBytes(file)));
    }

    /** A run that is killed leaves no half file under that name. */
    void save(Path file) throws IOException {
        Path part = file.resolveSibling("next.part");
        Tree.write(part, Tree.zip(record));
        Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    }

    void unpack(Path folder) throws IOException {
        Tree.write(folder, record);
    }

    Optional<String> failure() {
        return Optional.ofNullable(record.get(FAILURE)).map(Tree::text);
    }

    String log() {
        return Tree.text(record.get(LOG));
    }

    /** The module's files after the build. */
    Map<String, byte[]> over(Map<String, byte[]> inputs) {
        Map<String, byte[]> files = new TreeMap<>(inputs);
        files.putAll(record);
        files.remove(LOG);
        files.remove(FAILURE);
        return files;
    }
}
