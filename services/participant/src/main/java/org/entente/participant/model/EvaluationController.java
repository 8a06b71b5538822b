package org.entente.participant.model;

import static java.util.Objects.requireNonNullElse;
import static org.entente.participant.dataset.Renamings.checked;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Map;
import org.entente.federation.internal.schema.RepeatedPeople;
import org.entente.federation.rows.LocalRows;
import org.entente.participant.audit.Audit;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.encode.TableMismatch;
import org.entente.svm.internal.regression.TableJudge;
import org.entente.svm.metric.Assessment;
import org.entente.svm.metric.MetricIntervals;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.model.Model;
import org.entente.svm.model.Predictor;
import org.entente.svm.model.Target;
import org.entente.svm.regression.RegressionMetrics;
import org.entente.svm.regression.RegressionModel;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = ModelController.TAG)
class EvaluationController {

    @Schema(description = "The rows to judge a model on.")
    record EvaluationRequest(
            @Schema(description = "One of this site's datasets. All its rows are used.", example = "heart-test")
            String dataset,

            @Schema(description = "The column of true labels. Default: the model's.", example = "disease") @Nullable
            String label,

            @Schema(
                    description = "The dataset's names of columns, each with the model's.",
                    example = "{\"Alter\": \"age\"}")
            @Nullable
            Map<String, String> columns,

            @Schema(
                    description = "The dataset's values of the label, each with the model's.",
                    example = "{\"krank\": \"yes\"}")
            @Nullable
            Map<String, String> labels) {}

    @Schema(
            description =
                    "The model's metrics, and those of the model trained alone beside it, if there is one. A regression adds its own,"
                            + " and of one on numbers, metrics holds only the rows.")
    record EvaluationResult(
            Metrics metrics,
            @Nullable Metrics alone,
            EvaluationIntervals intervals,
            @Nullable RegressionMetrics regression) {}

    @Schema(description = "The intervals of metrics and of alone.")
    record EvaluationIntervals(
            @Nullable MetricIntervals metrics, @Nullable MetricIntervals alone) {}

    private final Models models;
    private final Datasets datasets;
    private final Audit audit;

    EvaluationController(Models models, Datasets datasets, Audit audit) {
        this.models = models;
        this.datasets = datasets;
        this.audit = audit;
    }

    @PostMapping(ModelController.PATH + "/{id}/evaluate")
    @Operation(
            summary = "Evaluate a model on a dataset",
            description = "Nothing is sent to a peer. The call is audited, since metrics tell of the rows.")
    EvaluationResult evaluateModel(@ModelId @PathVariable String id, @RequestBody EvaluationRequest wanted) {
        StoredModel stored = models.get(id);
        return datasets.read(
                wanted.dataset, rows -> evaluate(id, stored, renamed(rows, wanted, stored.model()), wanted));
    }

    private EvaluationResult evaluate(String id, StoredModel stored, Table table, EvaluationRequest wanted) {
        audit.record("model.evaluate", id, "on the dataset " + wanted.dataset);
        LocalFigures local = stored.local();
        Model scorer = stored.content().at(models.site());
        RegressionModel regression = stored.content().regression();
        RegressionMetrics fit = regression == null ? null : judge(regression, relabelled(scorer, wanted.label), table);
        Metrics metrics = fit == null || stored.content().onNumbers().isEmpty()
                ? judge(scorer, table, wanted.label)
                : new Metrics(
                        fit.rows(),
                        table.rows() - fit.rows(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        new long[0][],
                        List.of(),
                        List.of());
        Metrics alone =
                local == null ? null : judge(models.get(local.aloneModel()).model(), table, wanted.label);
        String group =
                stored.provenance() == null ? null : stored.provenance().spec().group();
        Double groupSize = group == null ? null : RepeatedPeople.groupSize(new LocalRows(table), group);
        return new EvaluationResult(
                metrics,
                alone,
                new EvaluationIntervals(ModelIntervals.of(metrics, groupSize), ModelIntervals.of(alone, groupSize)),
                fit);
    }

    private static Table renamed(Table table, EvaluationRequest wanted, Model model) {
        String label = requireNonNullElse(wanted.label, model.target().column());
        try {
            return Tables.renamed(table, checked("columns", wanted.columns), label, checked("labels", wanted.labels));
        } catch (IllegalArgumentException e) {
            throw new ApiException(ProblemType.INVALID_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    private static Model relabelled(Model model, @Nullable String label) {
        Target own = model.target();
        Target target = label == null ? own : new Target(label, own.classes(), own.positiveLabels(), own.multiclass());
        return new Model(model.encoding(), target, model.classifiers(), null);
    }

    private static RegressionMetrics judge(RegressionModel model, Model scorer, Table table) {
        try {
            RegressionMetrics metrics = TableJudge.of(model, scorer, table);
            if (metrics.rows() == 0) {
                throw new TableMismatch("No row has an outcome that the model knows in column '"
                        + scorer.target().column() + "'. Name the right column with label.");
            }
            return metrics;
        } catch (TableMismatch e) {
            throw mismatch(e);
        }
    }

    private static ApiException mismatch(TableMismatch cause) {
        return new ApiException(
                ProblemType.SCHEMA_MISMATCH,
                cause.detail() + " If this site's names differ, map them with columns and labels.");
    }

    private static Metrics judge(Model model, Table table, @Nullable String label) {
        Predictor predictor = new Predictor(relabelled(model, label));
        Target target = predictor.model().target();
        try {
            Metrics metrics = Assessment.of(new ScoredRows(predictor, table, row -> true));
            if (metrics.rows() == 0) {
                throw new TableMismatch("No row has one of the model's classes in column '" + target.column()
                        + "'. Name the column of true labels with label, or spell them as in the model's classes.");
            }
            return metrics;
        } catch (TableMismatch e) {
            throw mismatch(e);
        }
    }
}
