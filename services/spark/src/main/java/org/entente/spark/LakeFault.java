package org.entente.spark;

import org.entente.federation.flow.SessionFailure;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;

/** A fault in one of a lake's files. Spark logs the message, so what may quote a cell is kept apart from it. */
final class LakeFault extends RuntimeException {

    private final String file;
    private final String what;
    private final String explanation;

    /**
     * @param what follows the file's name, and tells nothing of its rows
     * @param explanation for this site's own people
     */
    LakeFault(String file, String what, String explanation) {
        super("The file " + file + " " + what + ".");
        this.file = file;
        this.what = what;
        this.explanation = explanation;
    }

    static LakeFault changed(String file, String how) {
        return new LakeFault(file, how + " since the dataset's files were listed", "");
    }

    ApiException forRequest() {
        return new ApiException(ProblemType.UNREADABLE_FILE, (getMessage() + " " + explanation).strip());
    }

    /** The other members read this, and a folder's name may be a value of its rows, as in branch=leeds. */
    SessionFailure forSession(String site) {
        return new SessionFailure(
                SessionFailure.Cause.DATASET_UNAVAILABLE,
                "At " + site + ", the file " + file.substring(file.lastIndexOf('/') + 1) + " " + what
                        + ". Put the dataset's folder again there, and propose again.");
    }
}
