package sample;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Classes whose constants name no package that their declarations lack. */
final class Quiet {
    private Quiet() {}

    /** Stands on a type. */
    @Retention(RetentionPolicy.CLASS)
    @Target(ElementType.TYPE_USE)
    @interface Mark {}

    /** Names a class in a string. */
    static class Looking {
        Object driver() throws ClassNotFoundException {
            return Class.forName("org.example.Driver");
        }
    }

    /** Has an annotation in its code. */
    static class Marking {
        Object made() {
            return new @Mark Object();
        }
    }
}
