package org.entente.svm.model;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.IndexRange;
import org.entente.svm.encode.KernelMap;
import org.entente.svm.encode.RandomFeatures;
import org.jspecify.annotations.Nullable;

/** One that was read may lack anything, and {@link #toModel} trusts none of it. */
@JsonClassDescription("All that prediction needs.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ModelDocument(
        @JsonPropertyDescription("The version of this format: 1.") @Nullable
        Integer version,

        @JsonPropertyDescription("The hash of the content. Import checks it, if it is there.") @Nullable
        String sha256,

        @JsonPropertyDescription("The column that the model predicts.") @Nullable
        String label,

        @JsonPropertyDescription("Of two classes, the later is positive.") @Nullable
        List<String> classes,

        @JsonPropertyDescription("The labels that make up the positive class; empty if each is a class.") @Nullable
        List<String> positiveLabels,

        @JsonPropertyDescription("How more than two classes are decided.") @Nullable
        Multiclass multiclass,

        @JsonPropertyDescription("Whether the features are LIBSVM indexes.") @Nullable
        Boolean indexed,

        @JsonPropertyDescription("In the order of the weights, or of the inputs of the kernel.") @Nullable
        List<ModelFeature> features,

        @Nullable ModelIndexes indexes,
        @Nullable ModelKernel kernel,

        @JsonPropertyDescription("One for two classes; else one a class, or one a pair.") @Nullable
        List<ModelClassifier> classifiers) {
    static final int VERSION = 1;

    @JsonClassDescription("An indicator of a level, or a number as (cell - mean) / scale.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ModelFeature(
            @JsonPropertyDescription("The column, or the LIBSVM index.") @Nullable
            String column,

            @JsonPropertyDescription("The level that sets the indicator.") @Nullable
            String level,

            @JsonPropertyDescription("Subtracted from the cell.") @Nullable
            Double mean,

            @JsonPropertyDescription("Divides the difference.") @Nullable
            Double scale,

            @JsonPropertyDescription("What a missing cell counts as, where that is not the mean.") @Nullable
            Double missing) {

        static ModelFeature of(Feature feature) {
            if (feature instanceof Feature.Numeric number) {
                Double missing = number.missing() == number.mean() ? null : number.missing();
                return new ModelFeature(number.column(), null, number.mean(), number.scale(), missing);
            }
            return new ModelFeature(feature.column(), ((Feature.Level) feature).level(), null, null, null);
        }

        Feature toFeature() {
            String name = need(column, "a feature's column");
            if (level != null) {
                return new Feature.Level(name, level);
            }
            double centre = need(mean, "a feature's level or mean");
            return new Feature.Numeric(
                    name, centre, need(scale, "a feature's scale"), missing == null ? centre : missing);
        }
    }

    @JsonClassDescription("In place of features: a range of unscaled LIBSVM indexes.")
    public record ModelIndexes(
            @JsonPropertyDescription("The lowest index.") int first,
            @JsonPropertyDescription("How many there are.") int count) {}

    /** A kernel on points has no seed, and its points are never written: they are a site's rows. */
    @JsonClassDescription("The map from the features to what the classifiers weigh.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ModelKernel(
            @JsonPropertyDescription("rbf.") @Nullable String type,

            @JsonPropertyDescription("The kernel is exp(-gamma * squared distance).")
            double gamma,

            @JsonPropertyDescription("The number of weights in a classifier.")
            int features,

            @JsonPropertyDescription("The seed of the random features: text, since JavaScript would round it.")
            @Nullable
            String seed) {
        private static final String RBF = "rbf";

        public static @Nullable ModelKernel of(@Nullable KernelMap map) {
            String seed = map instanceof RandomFeatures random ? Long.toString(random.seed()) : null;
            return map == null ? null : new ModelKernel(RBF, map.gamma(), map.count(), seed);
        }

        KernelMap toMap() {
            if (!RBF.equals(type)) {
                throw new InvalidModel("the kernel's type must be rbf");
            }
            return new RandomFeatures(gamma, features, Long.parseLong(need(seed, "the kernel's seed")));
        }
    }

    @JsonClassDescription("One binary classifier.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ModelClassifier(
            @JsonPropertyDescription("The class that a score above 0 speaks for.") @Nullable
            String positive,

            @JsonPropertyDescription("The class that it speaks against; absent for the rest.") @Nullable
            String negative,

            @JsonPropertyDescription("One for each feature.")
            double @Nullable [] weights,

            @JsonPropertyDescription("Added to the weighted sum.")
            double bias,

            Calibration.@Nullable Sigmoid platt) {

        double[] toVector() {
            double[] w = need(weights, "a classifier's weights");
            double[] v = Arrays.copyOf(w, w.length + 1);
            v[w.length] = bias;
            return v;
        }
    }

    public static ModelDocument of(Model model) {
        Target target = model.target();
        Encoding encoding = model.encoding();
        ModelIndexes indexes =
                encoding.features() instanceof IndexRange range ? new ModelIndexes(range.first(), range.size()) : null;
        return new ModelDocument(
                VERSION,
                model.sha256(),
                target.column(),
                target.classes(),
                target.positiveLabels(),
                target.multiclass(),
                encoding.indexed(),
                indexes == null ? features(model) : null,
                indexes,
                ModelKernel.of(encoding.kernel()),
                classifiers(model));
    }

    /** A view, whose entries are made as they are written. */
    public static List<ModelFeature> features(Model model) {
        List<Feature> features = model.encoding().features();
        return new AbstractList<>() {
            @Override
            public ModelFeature get(int position) {
                return ModelFeature.of(features.get(position));
            }

            @Override
            public int size() {
                return features.size();
            }
        };
    }

    public static List<ModelClassifier> classifiers(Model model) {
        List<String> classes = model.target().classes();
        List<Contrast> contrasts = model.target().contrasts();
        Calibration calibration = model.calibration();
        int width = model.encoding().width();
        return IntStream.range(0, contrasts.size())
                .mapToObj(k -> new ModelClassifier(
                        classes.get(contrasts.get(k).positive()),
                        model.target().pairwise() ? classes.get(contrasts.get(k).negative()) : null,
                        Arrays.copyOf(model.classifiers().get(k), width),
                        model.classifiers().get(k)[width],
                        calibration == null ? null : calibration.sigmoids().get(k)))
                .toList();
    }

    /** The model, or {@link InvalidModel} if anything is absent, out of range, or at odds with the rest. */
    public Model toModel() {
        if (need(version, "version") != VERSION) {
            throw new InvalidModel("its version is " + version + ", and this release reads version " + VERSION);
        }
        try {
            Model model = assemble(needAll(classifiers, "classifiers"));
            if (sha256 != null && !sha256.equals(model.sha256())) {
                throw new InvalidModel(
                        "its content does not match its sha256, so it has changed since it was exported");
            }
            return model;
        } catch (IllegalArgumentException e) {
            throw new InvalidModel(String.valueOf(e.getMessage()));
        }
    }

    private Model assemble(List<ModelClassifier> given) {
        Target target = new Target(
                need(label, "label"),
                needAll(classes, "classes"),
                needAll(positiveLabels, "positiveLabels"),
                need(multiclass, "multiclass"));
        List<Feature> inputs = indexes == null
                ? needAll(features, "features").stream()
                        .map(ModelFeature::toFeature)
                        .toList()
                : Feature.indexes(indexes.first, indexes.count);
        List<Calibration.Sigmoid> sigmoids = given.stream()
                .map(ModelClassifier::platt)
                .filter(Objects::nonNull)
                .toList();
        Model model = new Model(
                new Encoding(inputs, need(indexed, "indexed"), kernel == null ? null : kernel.toMap()),
                target,
                given.stream().map(ModelClassifier::toVector).toList(),
                sigmoids.isEmpty() ? null : new Calibration(sigmoids));
        List<Contrast> contrasts = target.contrasts();
        for (int k = 0; k < contrasts.size(); k++) {
            if (!target.classes().get(contrasts.get(k).positive()).equals(given.get(k).positive)) {
                throw new InvalidModel("classifier " + k + " is out of the classes' order");
            }
        }
        return model;
    }

    private static <T> T need(@Nullable T value, String what) {
        if (value == null) {
            throw new InvalidModel("it lacks " + what);
        }
        return value;
    }

    private static <T> List<T> needAll(@Nullable List<T> values, String what) {
        List<T> present = need(values, what);
        if (present.stream().anyMatch(Objects::isNull)) {
            throw new InvalidModel("it has a null among " + what);
        }
        return present;
    }
}
