package org.entente.benchmark.plot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.springframework.web.util.HtmlUtils;

/** A chart of lines and dots, with its legend on the right. */
public final class Plot {
    /** Okabe and Ito's colours, which stay apart for colour-blind readers. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    private static final int WIDTH = 620;
    private static final int HEIGHT = 290;
    private static final int LEFT = 66;
    private static final int RIGHT = 460;
    private static final int TOP = 32;
    private static final int BOTTOM = 246;

    /** A level has no x, and spans the chart. */
    private record Series(String name, double[] x, double[] y, double radius) {}

    private final String title;
    private final Axis across;
    private final Axis up;
    private final List<Series> series = new ArrayList<>();

    public Plot(String title, Axis across, Axis up) {
        this.title = title;
        this.across = across;
        this.up = up;
    }

    public Plot line(String name, double[] x, double[] y) {
        return dots(name, x, y, 0);
    }

    public Plot dots(String name, double[] x, double[] y, double radius) {
        series.add(new Series(name, x, y, radius));
        return this;
    }

    /** A dashed line to compare with. */
    public Plot level(String name, double y) {
        return line(name, new double[0], new double[] {y});
    }

    public void write(Path file) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.writeString(file, new Drawing().svg());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Drawing {
        private final Axis.Scale xs = across.over(series.stream().flatMapToDouble(each -> Arrays.stream(each.x)));
        private final Axis.Scale ys = up.over(series.stream().flatMapToDouble(each -> Arrays.stream(each.y)));
        private final StringBuilder out = new StringBuilder();

        String svg() {
            out.append(String.format(
                    Locale.ROOT,
                    "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
                            + " font-size='12'>\n<title>%s</title>\n<rect width='%1$d' height='%2$d' fill='white'/>\n",
                    WIDTH,
                    HEIGHT,
                    HtmlUtils.htmlEscape(title, "UTF-8")));
            axes();
            for (int k = 0; k < series.size(); k++) {
                draw(series.get(k), COLOURS.get(k % COLOURS.size()), TOP + 10 + 19 * k);
            }
            return out.append("</svg>\n").toString();
        }

        private void axes() {
            text(LEFT, 19, "font-weight='bold'", title);
            text((LEFT + RIGHT) / 2.0, HEIGHT - 9, "text-anchor='middle'", across.title());
            text(-(TOP + BOTTOM) / 2.0, 15, "text-anchor='middle' transform='rotate(-90)'", up.title());
            for (BigDecimal tick : xs.ticks()) {
                double x = x(tick.doubleValue());
                stroke("M" + point(x, TOP) + "V" + BOTTOM, "stroke='#e4e4e4'");
                text(x, BOTTOM + 16, "text-anchor='middle'", tick.toPlainString());
            }
            for (BigDecimal tick : ys.ticks()) {
                double y = y(tick.doubleValue());
                stroke("M" + point(LEFT, y) + "H" + RIGHT, "stroke='#e4e4e4'");
                text(LEFT - 5, y + 4, "text-anchor='end'", tick.toPlainString());
            }
        }

        private void draw(Series each, String colour, int legendY) {
            StringBuilder path = new StringBuilder();
            for (int i = 0; i < each.x.length; i++) {
                String at = point(x(each.x[i]), y(each.y[i]));
                path.append(each.radius > 0 ? "M" + at + "h0.1" : (i == 0 ? "M" : "L") + at);
            }
            String style = "stroke='" + colour + "' stroke-linecap='round' stroke-linejoin='round' stroke-width='"
                    + (each.radius > 0 ? 2 * each.radius : 1.6) + "'";
            if (each.x.length == 0) {
                path.append("M").append(point(LEFT, y(each.y[0]))).append("H" + RIGHT);
                style += " stroke-dasharray='4 4'";
            }
            String key = each.radius > 0
                    ? "M" + point(RIGHT + 20, legendY) + "h0.1"
                    : "M" + point(RIGHT + 10, legendY) + "h20";
            stroke(path + key, style);
            text(RIGHT + 36, legendY + 4, "", each.name);
        }

        private void stroke(String path, String style) {
            out.append("<path d='" + path + "' fill='none' " + style + "/>\n");
        }

        private void text(double x, double y, String style, String words) {
            out.append(String.format(
                    Locale.ROOT,
                    "<text x='%.1f' y='%.1f' %s>%s</text>\n",
                    x,
                    y,
                    style,
                    HtmlUtils.htmlEscape(words, "UTF-8")));
        }

        private double x(double value) {
            return LEFT + xs.share(value) * (RIGHT - LEFT);
        }

        private double y(double value) {
            return BOTTOM - ys.share(value) * (BOTTOM - TOP);
        }

        private String point(double x, double y) {
            return String.format(Locale.ROOT, "%.1f %.1f", x, y);
        }
    }
}
