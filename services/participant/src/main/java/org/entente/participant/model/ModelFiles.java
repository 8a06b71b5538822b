package org.entente.participant.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entente.participant.store.DataDir;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.model.InvalidModel;
import org.springframework.util.ConcurrentLruCache;

/** The models' canonical bytes. A file's name holds its hash, so that neither it nor the cache is ever stale. */
final class ModelFiles {
    private static final int MOST_CACHED = 16;

    /** Names one file. */
    record Key(String id, String sha256) {}

    private final DataDir data;
    private final Path folder;
    private final String site;
    /** Soft, since one model can take a large part of the heap. */
    private final ConcurrentLruCache<Key, SoftReference<ReadyModel>> cache;

    ModelFiles(DataDir data, String site) {
        this.site = site;
        this.cache = new ConcurrentLruCache<>(MOST_CACHED, key -> new SoftReference<>(ReadyModel.of(read(key), site)));
        this.data = data;
        this.folder = data.folder("models");
    }

    void write(Key key, ModelContent model) {
        data.write(path(key), model.toBytes());
    }

    ReadyModel ready(Key key) {
        ReadyModel cached = cache.get(key).get();
        if (cached != null) {
            return cached;
        }
        cache.remove(key);
        return ReadyModel.of(read(key), site);
    }

    ModelContent read(Key key) {
        try {
            ModelContent model = ModelContent.fromBytes(Files.readAllBytes(path(key)));
            if (!model.sha256().equals(key.sha256)) {
                throw damaged(key);
            }
            return model;
        } catch (NoSuchFileException | InvalidModel e) {
            throw damaged(key);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void delete(Key key) {
        cache.remove(key);
        data.delete(path(key));
    }

    /** Removes what a crash left between a file and its row. */
    void keepOnly(Collection<Key> keys) {
        Set<Path> kept = keys.stream().map(this::path).collect(Collectors.toSet());
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> !kept.contains(file)).forEach(data::delete);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path path(Key key) {
        return folder.resolve(key.id + "-" + key.sha256 + ".model");
    }

    private static ApiException damaged(Key key) {
        return new ApiException(
                ProblemType.INTERNAL_ERROR,
                "The file of model " + key.id + " is missing or damaged. Restore a backup, or import the model from"
                        + " another member.");
    }
}
