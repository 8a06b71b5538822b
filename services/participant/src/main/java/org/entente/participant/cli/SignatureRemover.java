package org.entente.participant.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;

/**
 * Takes the signatures off the unpacked copies of libraries, in the folder that its argument names. Java keeps the
 * classes of a signed jar out of a class archive, and checks the signature anew at every start. That check protects
 * nothing here, since a jar on the class path is accepted from any signer, and from none.
 */
public final class SignatureRemover {

    private SignatureRemover() {}

    public static void main(String[] arguments) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(arguments[0]), "*.jar")) {
            for (Path jar : jars) {
                List<String> signatures = signaturesIn(jar);
                if (!signatures.isEmpty()) {
                    remove(signatures, jar);
                }
            }
        }
    }

    private static List<String> signaturesIn(Path jar) throws IOException {
        try (var file = new JarFile(jar.toFile(), false)) {
            return file.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.startsWith("META-INF/") && name.matches("[^/]+/[^/]+\\.(SF|RSA|DSA|EC)"))
                    .toList();
        }
    }

    private static void remove(List<String> signatures, Path jar) throws IOException {
        try (FileSystem files = FileSystems.newFileSystem(jar)) {
            for (String signature : signatures) {
                Files.delete(files.getPath(signature));
            }
            Path manifestFile = files.getPath(JarFile.MANIFEST_NAME);
            var manifest = new Manifest();
            try (InputStream in = Files.newInputStream(manifestFile)) {
                manifest.read(in);
            }
            // These are the digests of thousands of classes, which Java would still parse.
            manifest.getEntries().clear();
            try (OutputStream out = Files.newOutputStream(manifestFile)) {
                manifest.write(out);
            }
        }
    }
}
