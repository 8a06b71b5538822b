package org.entente.participant.dataset;

import java.util.List;

/** Knows what was made from a dataset. */
public interface DatasetUse {
    /** The ids of the models that the dataset of this name went into. */
    List<String> trainedOn(String dataset);
}
