package org.entente.svm.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToIntFunction;
import org.entente.svm.encode.Lookup;
import org.entente.svm.encode.TableMismatch;
import org.entente.svm.linear.Parallel;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Levels;
import org.entente.svm.table.Table;

/**
 * What a model predicts. A class's number is its position in {@code classes}; of two, the later is positive.
 *
 * @param column the label's column
 * @param positiveLabels the labels that make up class 1, all others being class 0; empty when each label is a class
 */
public record Target(String column, List<String> classes, List<String> positiveLabels, Multiclass multiclass)
        implements Serializable {
    /** The class of a row that takes no part: its label is missing or unknown, or it is held back. */
    public static final int NONE = -1;

    public static final int MAX_CLASSES = 1000;

    public Target {
        classes = List.copyOf(classes);
        positiveLabels = List.copyOf(positiveLabels);
        if (classes.size() < 2 || classes.size() > (positiveLabels.isEmpty() ? MAX_CLASSES : 2)) {
            throw new IllegalArgumentException(
                    "a model has 2 to " + MAX_CLASSES + " classes, and exactly 2 with positiveLabels");
        }
        if (distinct(classes).size() < classes.size()
                || distinct(positiveLabels).size() < positiveLabels.size()) {
            throw new IllegalArgumentException("a class or a positive label comes twice");
        }
    }

    /**
     * The target for these labels. With {@code positiveLabels} 1 and 7 the classes are "1 or 7" and "not 1 or 7", or in
     * place of the latter the only other label.
     */
    public static Target of(
            String column, Collection<String> labels, Collection<String> positiveLabels, Multiclass multiclass) {
        if (positiveLabels.isEmpty()) {
            return new Target(column, distinct(labels), List.of(), multiclass);
        }
        List<String> positive = distinct(positiveLabels);
        Levels all = Levels.union(labels);
        List<Integer> chosen = positive.stream().map(all::indexOf).toList();
        List<String> rest = all.names().stream()
                .filter(label -> !chosen.contains(all.indexOf(label)))
                .toList();
        String name = String.join(" or ", positive);
        return new Target(column, List.of(rest.size() == 1 ? rest.get(0) : "not " + name, name), positive, multiclass);
    }

    private static List<String> distinct(Collection<String> labels) {
        return Levels.union(labels).names();
    }

    public boolean binary() {
        return classes.size() == 2;
    }

    /** Whether each classifier stands for a pair of classes, which is so for two classes too. */
    public boolean pairwise() {
        return binary() || multiclass == Multiclass.ONE_VS_ONE;
    }

    /** One for each classifier, in their order. */
    public List<Contrast> contrasts() {
        List<Contrast> contrasts = new ArrayList<>();
        for (int type = 0; type < classes.size(); type++) {
            if (!pairwise()) {
                contrasts.add(new Contrast(type, Contrast.REST));
            }
            for (int later = type + 1; pairwise() && later < classes.size(); later++) {
                contrasts.add(new Contrast(later, type));
            }
        }
        return contrasts;
    }

    /** Classifiers over {@code width} features that always answer with this class. */
    public List<double[]> constant(int width, int type) {
        return contrasts().stream()
                .map(contrast -> {
                    double[] classifier = new double[width + 1];
                    classifier[width] = contrast.sign(type);
                    return classifier;
                })
                .toList();
    }

    /** Each row's class, or {@link #NONE}. */
    public int[] classesOf(Table table) {
        int[] types = new int[table.rows()];
        Parallel.over(table, (from, to) -> {
            ToIntFunction<Cursor> classOf = bind(table);
            Cursor cursor = table.cursor(from);
            for (int row = from; row < to && cursor.next(); row++) {
                types[row] = classOf.applyAsInt(cursor);
            }
        });
        return types;
    }

    /** A function, for one thread, that gives the class of the row at which a cursor of this table stands. */
    public ToIntFunction<Cursor> bind(Table table) {
        int at = table.indexed() ? 0 : table.find(column);
        if (at < 0) {
            throw new TableMismatch("The rows lack the label's column, '" + column + "'. Use rows that have it.");
        }
        Lookup.Finder type = new Lookup(classes).finder();
        if (positiveLabels.isEmpty()) {
            return cursor -> type.find(cursor.text(at));
        }
        Lookup.Finder positive = new Lookup(positiveLabels).finder();
        return cursor -> {
            String label = cursor.text(at);
            if (label == null) {
                return NONE;
            }
            return positive.find(label) >= 0 || type.find(label) == 1 ? 1 : 0;
        };
    }
}
