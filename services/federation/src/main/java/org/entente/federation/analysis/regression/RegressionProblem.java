package org.entente.federation.analysis.regression;

import java.util.List;
import org.entente.federation.member.Member;
import org.entente.federation.rows.EncodedRows;
import org.entente.svm.model.Target;
import org.entente.svm.regression.Family;

/**
 * A site's rows, ready for a regression to be fitted.
 *
 * @param target a logistic regression's classes, or else only the label
 * @param training all training rows, with the weights of their classes
 * @param losses one for each classifier, or just one
 * @param classRows a logistic regression's rows in each class
 * @param matrices whether Hessians are summed. If not, the fit has a ridge, and goes by gradients alone
 */
record RegressionProblem(
        Member member,
        CoefficientLayout design,
        Target target,
        EncodedRows rows,
        RowSelection training,
        List<SiteLoss> losses,
        CompleteRows complete,
        OutcomeTotals totals,
        double[] classRows,
        boolean matrices) {

    RegressionSpec spec() {
        return new RegressionSpec(member.spec());
    }

    Family family() {
        return spec().family();
    }

    /** For each loss, the parameters of the best model without any column. */
    List<double[]> start() {
        return target.contrasts().stream()
                .map(contrast -> {
                    double[] parameters = new double[design.size()];
                    parameters[0] = totals.intercept(family(), contrast.positive());
                    return parameters;
                })
                .toList();
    }

    /** The weights for this site's rows. */
    List<double[]> ownWeights(List<double[]> parameters) {
        return parameters.stream()
                .map(one -> design.weights(one, member.seat().self()))
                .toList();
    }
}
