package org.entente.participant.dataset.lake;

import java.util.List;
import java.util.Map;
import org.entente.federation.rows.SiteRows;
import org.entente.svm.read.Guess;

/** Reads lakes. A participant has one only if it was started with Spark. */
public interface LakeEngine {

    /** A folder's snapshot, and how its files were read. */
    record SurveyedLake(LakeSnapshot snapshot, List<Guess> guesses, List<String> warnings) {}

    /** Reads every file once. It ends the request if one is unreadable, or if the cluster is out of reach. */
    SurveyedLake survey(String dataset, LakeFolder folder, Map<String, String> options);

    /** For a look at the rows within a request. A pass ends it with a 503 if the cluster is out of reach. */
    SiteRows inspect(LakeSnapshot snapshot, FederationNames names);

    /** For a session. A pass waits for as long as the cluster is out of reach. */
    LakeRows open(LakeSnapshot snapshot, FederationNames names, PassObserver observer);

    /** Drops whatever the cluster holds of any version of the dataset. */
    void forget(String dataset);
}
