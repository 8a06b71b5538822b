package org.entente.participant.dataset;

import java.util.List;

/** Knows what was made from a dataset. */
public interface DatasetUse {
    /** The ids of the models that the dataset of this name went into. */
    List<String> trainedOn(String dataset);

    /** Deletes those of them that hold its rows, in the caller's transaction. */
    void deleteCopiesOf(String dataset);
}
