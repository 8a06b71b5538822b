package org.entente.participant.dataset;

import java.util.Optional;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.rows.SiteRows;
import org.entente.participant.CannotStart;
import org.entente.participant.dataset.lake.FederationNames;
import org.entente.participant.dataset.lake.LakeEngine;
import org.entente.participant.dataset.lake.LakeRows;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.participant.dataset.lake.PassObserver;
import org.entente.participant.dataset.lake.SparkProperties;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The way to a dataset's rows when they may lie in a lake. */
@Component
public final class Lakes {

    private final @Nullable LakeEngine engine;

    Lakes(Optional<LakeEngine> engine, SparkProperties spark) {
        if (engine.isEmpty() && !spark.master().isBlank()) {
            throw new CannotStart("entente.spark.master is set, but this jar holds no Spark. Start with ./entente serve"
                    + " and ENTENTE_SPARK_MASTER in the environment, or use the image that is built with Spark.");
        }
        this.engine = engine.orElse(null);
    }

    /** The rows of any dataset, for a look within a request. */
    public SiteRows inspect(DatasetVersion rows, FederationNames names) {
        LakeSnapshot lake = rows.lake();
        return lake == null ? new LocalRows(names.apply(rows.table())) : engine().inspect(lake, names);
    }

    /** A lake's rows for one epoch. It fails the session if the participant has since been started without Spark. */
    public LakeRows open(String site, LakeSnapshot lake, FederationNames names, PassObserver observer) {
        if (engine == null) {
            throw new SessionFailure(
                    SessionFailure.Cause.DATASET_UNAVAILABLE,
                    site + " cannot read its dataset, since it was started without entente.spark.master.");
        }
        return engine.open(lake, names, observer);
    }

    /** Whether a look at the rows failed only because the cluster is out of reach for now. */
    public static boolean isOutOfReach(ApiException failure) {
        return failure.type() == ProblemType.UNAVAILABLE;
    }

    LakeEngine engine() {
        if (engine == null) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "A lake is read by Spark, and this participant was started without it. Set entente.spark.master"
                            + " and entente.datasets.lakes.NAME.root.");
        }
        return engine;
    }

    @EventListener
    void erased(DatasetErased event) {
        if (engine != null) {
            engine.forget(event.name());
        }
    }
}
