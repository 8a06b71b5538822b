package org.entente.benchmark.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.entente.participant.web.ApiException;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.Landmarks;
import org.entente.svm.model.InvalidModel;
import org.entente.svm.model.Model;
import org.entente.svm.model.ModelDocument;
import org.entente.svm.model.Predictor;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.FitStatistics;
import org.entente.svm.regression.RegressionModel;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** A model's stored bytes, and the JSON that a site imports. A model that is accepted must also predict. */
final class ModelParsers {
    private ModelParsers() {}

    static List<Parser> all() throws Exception {
        var read = HiddenMethod.of("model.ModelExport", "read", InputStream.class);
        var content = HiddenMethod.of("model.ModelExport", "content");
        var scorer = HiddenMethod.of("model.ModelContent", "at", String.class);
        var imported = new Parser(
                "import",
                input ->
                        predict((Model) scorer.callOn(content.callOn(read.call(new ByteArrayInputStream(input))), "a")),
                ModelParsers::exports,
                InvalidModel.class,
                ApiException.class,
                JacksonException.class);
        return List.of(
                new Parser(
                        "SVM",
                        input -> predict(Model.fromBytes(input)),
                        () -> models().stream().map(Model::toBytes).toList(),
                        InvalidModel.class),
                new Parser(
                        "regression",
                        input -> predict(RegressionModel.fromBytes(input).scorerAt("a")),
                        () -> regressions().stream()
                                .map(RegressionModel::toBytes)
                                .toList(),
                        InvalidModel.class),
                imported,
                JsonSwaps.of(imported));
    }

    private static void predict(Model model) {
        Model.fromBytes(model.toBytes());
        Table row;
        if (model.encoding().indexed()) {
            row = TableBuilder.indexed()
                    .entries(1, new int[] {0, 2}, new double[] {1, -1})
                    .build();
        } else {
            List<String> columns = model.encoding().features().stream()
                    .map(Feature::column)
                    .distinct()
                    .toList();
            row = new TableBuilder(columns)
                    .row(Collections.nCopies(columns.size(), 1).toArray())
                    .build();
        }
        for (Predictor.Predictions predictions = new Predictor(model).predict(row); predictions.next(); ) {
            predictions.label();
            if (model.calibration() != null) {
                predictions.probabilities();
            }
        }
    }

    private static List<Model> models() throws IOException {
        List<Feature> listed = List.of(new Feature.Numeric("1", 0, 1), new Feature.Numeric("4", 2, 3));
        return List.of(
                Model.fromBytes(Inputs.testResource("svm", "models/version-1.model")),
                scorer(new Encoding(Feature.indexes(1, 2), true, null)),
                scorer(new Encoding(listed, true, new Landmarks(1, List.of(new double[] {1, 2}, new double[] {3, 4
                })))));
    }

    private static List<RegressionModel> regressions() {
        var encoding = new Encoding(
                List.of(new Feature.Numeric("age", 50, 10), new Feature.Level("ward", "east")), false, null);
        Model scorer = scorer(encoding);
        var sites = List.of(
                new RegressionModel.SiteEffect("a", new double[] {0.5}),
                new RegressionModel.SiteEffect("b", new double[] {-1}));
        return List.of(
                new RegressionModel(Family.POISSON, scorer, "years", null, sites),
                new RegressionModel(Family.COX, scorer, null, "days", List.of()),
                new RegressionModel(
                        Family.LOGISTIC,
                        RegressionModel.classifier(encoding, scorer.target(), scorer.classifiers()),
                        null,
                        null,
                        sites));
    }

    private static Model scorer(Encoding encoding) {
        return new Model(
                encoding, RegressionModel.numberTarget("y", List.of()), List.of(new double[] {1, -2, 0.5}), null);
    }

    /** Without their hashes, which an import may lack, and which would stop every change. */
    private static List<byte[]> exports() throws IOException {
        List<Map<String, Object>> files = new ArrayList<>();
        models().forEach(model -> files.add(Map.of("model", ModelDocument.of(model))));
        for (RegressionModel model : regressions()) {
            Map<String, Object> regression = new HashMap<>();
            regression.put("exposure", model.exposure());
            regression.put("time", model.time());
            regression.put("sites", model.sites());
            regression.put(
                    "report",
                    new Report(
                            model.family(),
                            List.of(Coefficient.of("age", null, null, null, 1, 0.5)),
                            FitStatistics.UNKNOWN));
            files.add(Map.of("model", ModelDocument.of(model.scorer()), "regression", regression));
        }
        return files.stream()
                .map(file -> JsonMapper.shared()
                        .writeValueAsString(new TreeMap<>(file))
                        .replaceFirst("\"sha256\":\"\\w+\",", "")
                        .getBytes(UTF_8))
                .toList();
    }

    private record Report(Family analysis, List<Coefficient> coefficients, FitStatistics fit) {}
}
