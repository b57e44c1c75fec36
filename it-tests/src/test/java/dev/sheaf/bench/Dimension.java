package dev.sheaf.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A way in which a project grows, with its usual size. */
enum Dimension {
    /** In thirty packages. */
    CLASSES(3000) {
        @Override
        void fill(Synthetic module, int size) throws IOException {
            for (int at = 0; at < size; at++) {
                module.add("shop/p" + at % 30 + "/C" + at, "shop/p" + at / 2 % 30 + "/C" + at / 2);
            }
        }
    },
    /** Each uses another, and every other one is private. */
    PACKAGES(400) {
        @Override
        void fill(Synthetic module, int size) throws IOException {
            for (int at = 0; at < size; at++) {
                module.add((at % 2 == 0 ? "shop/p" : "shop/impl/p") + at + "/C", "shop/p" + at / 4 * 2 + "/C");
            }
        }
    },
    /** Of Export-Package and of Import-Package, each for one package. */
    CLAUSES(400) {
        @Override
        void fill(Synthetic module, int size) throws IOException {
            for (int at = 0; at < size; at++) {
                module.add("shop/p" + at + "/C", "lib/p" + at + "/C");
            }
            module.library("lib", IntStream.range(0, size).mapToObj(at -> "lib/p" + at), 1);
            module.instruct("Export-Package", list(size, at -> "shop.p" + at + ";version=1." + at));
            module.instruct("Import-Package", list(size, at -> "lib.p" + at + ";resolution:=optional"));
        }
    },
    /** Bundles of three packages, all of which the project uses. */
    DEPENDENCIES(100) {
        @Override
        void fill(Synthetic module, int size) throws IOException {
            for (int at = 0; at < size; at++) {
                String lib = "lib" + at;
                module.library(lib, List.of("/a", "/b", "/c").stream().map(lib::concat), 1);
                module.add("shop/C" + at, lib + "/a/C", lib + "/b/C", lib + "/c/C");
            }
        }
    },
    /** Jars of 200 classes on Bundle-ClassPath. */
    EMBEDDED(20) {
        @Override
        void fill(Synthetic module, int size) throws IOException {
            for (int at = 0; at < size; at++) {
                String lib = "lib" + at;
                module.library(lib, List.of("/a", "/b").stream().map(lib::concat), 100);
                module.add("shop/impl/C" + at, lib + "/a/C");
            }
            module.embed();
        }
    },
    COMPONENTS(400) {
        @Override
        void fill(Synthetic module, int size) throws IOException {
            for (int at = 0; at < size; at++) {
                module.addComponent("shop/impl/p" + at / 10 + "/C" + at);
            }
        }
    },
    /** Packages of {@code -conditionalpackage}, of which each uses the next. */
    CHAIN(200) {
        @Override
        void fill(Synthetic module, int size) throws IOException {
            Map<String, byte[]> chain = new TreeMap<>();
            for (int at = 0; at < size; at++) {
                List<String> next = at + 1 < size ? List.of("lib/p" + (at + 1) + "/C") : List.of();
                chain.put("lib/p" + at + "/C.class", SyntheticClass.of("lib/p" + at + "/C", next, false));
            }
            module.library("lib", "Bundle-Version: 1", chain);
            module.add("shop/impl/C", "lib/p0/C");
            module.instruct("-conditionalpackage", "lib.*");
        }
    },
    /** Of {@code -generate}, each with {@code clear} and a folder of its own. */
    STEPS(50) {
        @Override
        void fill(Synthetic module, int size) throws IOException {
            module.add("shop/C");
            module.generate(
                    list(size, at -> "model.txt;output=target/made" + at + ";clear=true;generate='javagen model.txt'"));
        }
    },
    /** Each with ten classes. */
    MODULES(30) {
        @Override
        void fill(Synthetic module, int size) throws IOException {
            List<String> names = new ArrayList<>();
            for (int at = 0; at < size; at++) {
                Synthetic child = module.child("module" + at);
                for (int number = 0; number < 10; number++) {
                    child.add("shop/m" + at + "/C" + number);
                }
                child.finish();
                names.add("module" + at);
            }
            module.aggregate(names);
        }
    };

    private final int usual;

    Dimension(int usual) {
        this.usual = usual;
    }

    int usual() {
        return usual;
    }

    /** Only one goal reads steps, and some read no module. */
    boolean concerns(String goal) {
        return this == STEPS
                ? "generate".equals(goal)
                : this != MODULES || !goal.matches("install-file|.*index|bnd-export");
    }

    abstract void fill(Synthetic module, int size) throws IOException;

    private static String list(int size, IntFunction<String> clause) {
        return IntStream.range(0, size).mapToObj(clause).collect(Collectors.joining(","));
    }
}
