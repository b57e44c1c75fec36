package sample;

import java.util.function.Supplier;

/** One method for each place at which the verifier compares two classes, and one in which it compares none. */
class Passing implements Cloneable {
    private Cloneable self;
    private Passing kept;
    private int count;

    Passing() {
        self = this;
    }

    static void take(long before, Passing base, double after) {}

    void argument() {
        take(1L, new Left(), 2.0);
    }

    int receiver(Left left) {
        Passing base = left;
        return base.count++;
    }

    Object field(Right right) {
        kept = right;
        return right;
    }

    Passing result(long before, Left left) {
        return left;
    }

    Passing element(Left[][] all) {
        return all[0][1];
    }

    Passing[][] arrays() {
        return new Right[2][3];
    }

    Object branches(boolean isLeft) {
        Passing chosen = isLeft ? new Left() : new Right();
        return chosen;
    }

    Object cases(int key, Right right) {
        Passing chosen = right;
        switch (key) {
            case 1:
            case 1000:
                return chosen;
            default:
                return null;
        }
    }

    Object handler(Left left) {
        Passing base = left;
        try {
            return toString();
        } catch (IllegalStateException failure) {
            return base;
        }
    }

    Object alternatives() {
        try {
            return toString();
        } catch (ArithmeticException | ClassCastException failure) {
            return failure;
        }
    }

    void thrown() {
        throw new Error();
    }

    CharSequence constant() {
        return "text";
    }

    Supplier<Object> captured(Left left) {
        Passing base = left;
        return () -> base;
    }

    Object[] silent(Left left, Passing[] all) {
        all[0] = left;
        take(0L, null, 0.0);
        return all;
    }

    private static final class Left extends Passing {}

    private static final class Right extends Passing {}
}
