package dev.sheaf.bench;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;

/** A public class with a constructor, which has a public field of each class that it uses and instantiates each. */
final class SyntheticClass {
    private static final int UTF8 = 1;
    private static final int CLASS = 7;
    private static final int METHOD = 10;
    private static final int NAME_AND_TYPE = 12;
    private static final int PUBLIC = 1;
    private static final int JAVA_8 = 52;

    private final ByteArrayOutputStream constants = new ByteArrayOutputStream();
    private final DataOutputStream pool = new DataOutputStream(constants);
    private final ByteArrayOutputStream rest = new ByteArrayOutputStream();
    private final DataOutputStream body = new DataOutputStream(rest);
    private int count;

    private SyntheticClass() {}

    /** The names have slashes. A component provides {@code Cloneable}. */
    static byte[] of(String name, List<String> used, boolean isComponent) throws IOException {
        return new SyntheticClass().write(name, used, isComponent);
    }

    private byte[] write(String name, List<String> used, boolean isComponent) throws IOException {
        shorts(body, PUBLIC, type(name), type("java/lang/Object"), 1, type("java/lang/Cloneable"), used.size());
        for (int at = 0; at < used.size(); at++) {
            shorts(body, PUBLIC, text("field" + at), text("L" + used.get(at) + ";"), 0);
        }
        byte[] code = constructor(used);
        shorts(
                body,
                1,
                PUBLIC,
                text("<init>"),
                text("()V"),
                1,
                text("Code"),
                0,
                12 + code.length,
                2,
                1,
                0,
                code.length);
        body.write(code);
        shorts(body, 0, 0, isComponent ? 1 : 0);
        if (isComponent) {
            int annotation = text("Lorg/osgi/service/component/annotations/Component;");
            shorts(body, text("RuntimeInvisibleAnnotations"), 0, 6, 1, annotation, 0);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        shorts(new DataOutputStream(file), 0xCAFE, 0xBABE, 0, JAVA_8, count + 1);
        constants.writeTo(file);
        rest.writeTo(file);
        return file.toByteArray();
    }

    private byte[] constructor(List<String> used) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream code = new DataOutputStream(bytes);
        // aload_0 and invokespecial
        shorts(code, 0x2AB7, constructorOf(type("java/lang/Object")));
        for (String other : used) {
            int type = type(other);
            // nop and new; then nop and invokespecial
            shorts(code, 0x00BB, type, 0x00B7, constructorOf(type));
        }
        // nop and return
        shorts(code, 0x00B1);
        return bytes.toByteArray();
    }

    private int constructorOf(int type) throws IOException {
        return constant(METHOD, type, constant(NAME_AND_TYPE, text("<init>"), text("()V")));
    }

    private int type(String name) throws IOException {
        return constant(CLASS, text(name));
    }

    private int text(String text) throws IOException {
        pool.writeByte(UTF8);
        pool.writeUTF(text);
        return ++count;
    }

    private int constant(int tag, int... parts) throws IOException {
        pool.writeByte(tag);
        shorts(pool, parts);
        return ++count;
    }

    private static void shorts(DataOutputStream out, int... values) throws IOException {
        for (int value : values) {
            out.writeShort(value);
        }
    }
}
