package org.entente.participant.dataset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entente.participant.store.DataDir;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.participant.web.Uploads;
import org.entente.svm.encode.Encoder;
import org.entente.svm.read.Guess;
import org.entente.svm.read.ReadLimits;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.Reading;
import org.entente.svm.read.TableReader;
import org.entente.svm.read.UnreadableFile;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The one way in for rows, to train on or to predict: within the limits, and with faults as problem documents. */
@Component
public final class Intake {

    interface Source {
        Reading read() throws IOException;
    }

    private static final int SMALL_BODY_BYTES = 64 << 10;
    private static final Pattern SINGLE_ROW =
            Pattern.compile("(?s)\\s*+\\{\\s*+\"rows\"\\s*+:\\s*+(\\{.*})\\s*+}\\s*+");
    private static final int WAIT_SECONDS = 120;

    private final DataDir data;
    private final ReadLimits limits;
    private final Semaphore readers;
    /** A queue of its own, so that a prediction for one row never waits for an upload. */
    private final Semaphore smallReaders;

    Intake(DataDir data, DatasetProperties properties) {
        this.data = data;
        this.limits = properties.limits();
        this.smallReaders = new Semaphore(properties.maxReaders(), true);
        this.readers = new Semaphore(properties.maxReaders(), true);
    }

    /** Reads a model's rows from the request, raw or multipart, into a table that is stored nowhere. */
    public Reading read(HttpServletRequest request, ReadQuery query, Encoder model, @Nullable String idColumn) {
        Set<String> asSpelt = new HashSet<>(model.spelledColumns());
        // An id keeps every digit as text, unless the model needs that column's values.
        if (idColumn != null && !model.inputColumns().contains(Names.key(idColumn))) {
            asSpelt.add(Names.key(idColumn));
        }
        Map<String, String> given = query.given();
        if (model.hasSingleQuotes()) {
            given.putIfAbsent("quote", "double");
        }
        Supplier<ReadOptions> options = () -> ReadOptions.parse(given)
                .forModel(model.inputColumns(), model.levelColumns(), asSpelt, model.dayColumns());
        return withDateGuesses(unstored(request, options, model));
    }

    /** A prediction's answer has no guesses, and its caller must know if a number was taken for a date. */
    private static Reading withDateGuesses(Reading reading) {
        Stream<String> dates =
                reading.guesses().stream().map(Guess::reason).filter(reason -> reason.endsWith("is read as a date."));
        return new Reading(
                reading.table(),
                reading.guesses(),
                Stream.concat(reading.warnings().stream(), dates).toList());
    }

    private Reading unstored(HttpServletRequest request, Supplier<ReadOptions> options, Encoder model) {
        long length = request.getContentLengthLong();
        if (length >= 0 && length <= SMALL_BODY_BYTES) {
            return inTurn(
                    smallReaders,
                    () -> TableReader.read(
                            withRowsAsList(Uploads.open(request).readAllBytes(), model),
                            options.get(),
                            limits,
                            data.scratch()));
        }
        Path file = data.temporaryFile();
        try {
            return stream(request, options, file);
        } finally {
            data.delete(file);
        }
    }

    Reading read(HttpServletRequest request, Map<String, String> options, Path target) {
        return stream(request, () -> ReadOptions.parse(options), target);
    }

    /** Takes {@code {"rows": {…}}} for a list of one row, unless the model was trained on objects nested under that name. */
    private static byte[] withRowsAsList(byte[] body, Encoder model) {
        Matcher single = SINGLE_ROW.matcher(new String(body, ISO_8859_1));
        return single.matches() && model.inputColumns().stream().noneMatch(column -> column.startsWith("rows."))
                ? ("{\"rows\": [" + single.group(1) + "]}").getBytes(ISO_8859_1)
                : body;
    }

    /** Reads a batch as the dataset's {@code stored} columns were read, since a few rows tell little by themselves. */
    Reading readMoreRows(HttpServletRequest request, Map<String, String> options, List<Column> stored, Path target) {
        return stream(request, () -> ReadOptions.parse(options).forMoreRowsOf(stored), target);
    }

    private Reading stream(HttpServletRequest request, Supplier<ReadOptions> options, Path target) {
        if (request.getContentLengthLong() > limits.bytes()) {
            throw new ApiException(
                    ProblemType.TOO_LARGE,
                    "The file is over the limit of " + limits.bytes()
                            + " bytes. Send it in batches, or raise entente.datasets.max-size.");
        }
        return admit(() -> TableReader.read(Uploads.open(request), options.get(), limits, target));
    }

    /** Each reader may hold tens of megabytes, so they take turns. */
    Reading admit(Source source) {
        return inTurn(readers, source);
    }

    private static Reading inTurn(Semaphore turns, Source source) {
        awaitTurn(turns);
        try {
            return source.read();
        } catch (UnreadableFile e) {
            ProblemType type = e.tooLarge() ? ProblemType.TOO_LARGE : ProblemType.UNREADABLE_FILE;
            throw new ApiException(type, String.valueOf(e.getMessage())).at(e.line(), e.column());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            turns.release();
        }
    }

    private static void awaitTurn(Semaphore turns) {
        try {
            if (!turns.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw new ApiException(
                        ProblemType.TOO_MANY_REQUESTS,
                        "Other files are still being read. Try again, or raise entente.datasets.max-readers.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ApiException(ProblemType.UNAVAILABLE, "The participant is stopping. Try again after its start.");
        }
    }
}
