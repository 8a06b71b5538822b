package org.entente.acceptance.compatibility;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;

/** The source tree of release 1 with its jars built, which {@code .ci/compatibility} makes from the git history. */
final class ReleaseOne {
    static final String FOLDER_PROPERTY = "entente.release1";

    private ReleaseOne() {}

    static Path file(String path) {
        return Path.of(System.getProperty(FOLDER_PROPERTY), path);
    }

    static Path classesOf(String module) {
        return file("services/" + module + "/target/classes");
    }

    /** Loads Entente's own classes from release 1, and the libraries from today's class path. */
    static URLClassLoader classLoader() throws IOException {
        ClassLoader librariesOnly = new ClassLoader(ReleaseOne.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("org.entente.")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        List<String> modules = List.of("svm", "federation", "participant");
        URL[] folders = new URL[modules.size()];
        for (int i = 0; i < folders.length; i++) {
            folders[i] = classesOf(modules.get(i)).toUri().toURL();
        }
        return new URLClassLoader(folders, librariesOnly);
    }
}
