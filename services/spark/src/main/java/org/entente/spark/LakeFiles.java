package org.entente.spark;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.entente.participant.dataset.lake.LakeFile;
import org.entente.participant.dataset.lake.LakeFolder;

/**
 * The files of one dataset's folder, on any of Hadoop's file systems. It only ever reads, and only under the root.
 *
 * @param hadoop the settings of the file system
 */
record LakeFiles(String root, LakeFolder folder, Map<String, String> hadoop) implements Serializable {

    static final int MOST_FILES = 100_000;
    private static final int DEEPEST = 16;

    /** Making one parses XML, which takes longer than a small task. */
    private static final Map<Map<String, String>, Configuration> CONFIGURATIONS = new ConcurrentHashMap<>();

    static LakeFiles of(String root, LakeFolder folder, Map<String, String> hadoop) {
        Path given = new Path(root);
        // An executor has another working folder.
        String absolute = given.toUri().getScheme() == null ? "file:" + new File(root).getAbsolutePath() : root;
        return new LakeFiles(absolute, folder, hadoop);
    }

    boolean isParquet() {
        return folder.format().equals("parquet");
    }

    /** Every file by name, without empty ones and those that Spark hides: names that begin with _ or a dot. */
    List<LakeFile> list() throws IOException {
        List<LakeFile> found = new ArrayList<>();
        Path top = resolve("");
        if (!system().getFileStatus(top).isDirectory()) {
            throw new FileNotFoundException("It is a file, and not a folder.");
        }
        addFiles(top, "", 0, found);
        found.sort(Comparator.comparing(LakeFile::name));
        return found;
    }

    private void addFiles(Path parent, String prefix, int depth, List<LakeFile> found) throws IOException {
        if (depth > DEEPEST) {
            throw new IOException("Its folders are nested more than " + DEEPEST + " deep.");
        }
        for (FileStatus entry : system().listStatus(parent)) {
            String name = entry.getPath().getName();
            if (name.startsWith("_") || name.startsWith(".")) {
                continue;
            }
            Path inside = resolve(prefix + name);
            if (entry.isDirectory()) {
                addFiles(inside, prefix + name + "/", depth + 1, found);
            } else if (entry.getLen() > 0) {
                found.add(new LakeFile(prefix + name, entry.getLen(), entry.getModificationTime()));
            }
            if (found.size() > MOST_FILES) {
                throw new IOException("It has more than " + MOST_FILES + " files. Compact them.");
            }
        }
    }

    /** Those that are named like files of the format, or all of them if none is, as Hive leaves them. */
    List<LakeFile> ofFormat(List<LakeFile> listed) {
        String pattern = isParquet() ? "(?is).*\\.(parquet|parq|pq)" : "(?is).*\\.(csv|tsv)(\\.gz)?";
        List<LakeFile> named =
                listed.stream().filter(file -> file.name().matches(pattern)).toList();
        return named.isEmpty() ? listed : named;
    }

    /** @throws LakeFault unless the folder has just these files, as they were */
    void requireUnchanged(List<LakeFile> pinned) {
        Map<String, LakeFile> now = new LinkedHashMap<>();
        try {
            ofFormat(list()).forEach(file -> now.put(file.name(), file));
        } catch (IOException e) {
            throw new LakeFault(pinned.get(0).name(), "lies in a folder that cannot be listed", e.toString());
        }
        for (LakeFile file : pinned) {
            LakeFile found = now.remove(file.name());
            if (!file.equals(found)) {
                throw LakeFault.changed(file.name(), found == null ? "has gone" : "has changed");
            }
        }
        if (!now.isEmpty()) {
            throw LakeFault.changed(now.keySet().iterator().next(), "has been added");
        }
    }

    /** @throws LakeFault unless the file is as it was listed */
    void requireUnchanged(LakeFile file) throws IOException {
        try {
            FileStatus now = system().getFileStatus(resolve(file.name()));
            if (now.getLen() != file.bytes() || now.getModificationTime() != file.modified()) {
                throw LakeFault.changed(file.name(), "has changed");
            }
        } catch (FileNotFoundException | NoSuchFileException e) {
            throw new LakeFault(
                    file.name(),
                    "has gone, or an executor cannot see it",
                    "Every worker needs the lake's root under the same name.");
        }
    }

    FSDataInputStream open(LakeFile file) throws IOException {
        return system().open(resolve(file.name()));
    }

    private Path resolve(String name) throws IOException {
        Path path = new Path(root + "/" + folder.path() + "/" + name);
        // Of the file systems only a mounted one has links, and a link may point anywhere.
        if ("file".equals(path.toUri().getScheme()) && !real(path).startsWith(real(new Path(root)))) {
            throw new IOException("A link in it leads out of the lake's root.");
        }
        return path;
    }

    private static java.nio.file.Path real(Path path) throws IOException {
        return new File(path.toUri().getPath()).toPath().toRealPath();
    }

    private FileSystem system() throws IOException {
        FileSystem system = new Path(root).getFileSystem(CONFIGURATIONS.computeIfAbsent(hadoop, settings -> {
            var configuration = new Configuration();
            settings.forEach(configuration::set);
            return configuration;
        }));
        // The layer of checksums cannot open a name with a colon in it.
        return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    }
}
