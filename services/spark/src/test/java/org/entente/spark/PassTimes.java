package org.entente.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;

/** Counts and times Spark's jobs by the name of their pass. */
final class PassTimes extends SparkListener {

    private final Map<Integer, SparkListenerJobStart> started = new HashMap<>();
    private final Map<String, List<Long>> millisByName = new LinkedHashMap<>();

    @Override
    public synchronized void onJobStart(SparkListenerJobStart start) {
        started.put(start.jobId(), start);
    }

    @Override
    public synchronized void onJobEnd(SparkListenerJobEnd end) {
        SparkListenerJobStart start = started.remove(end.jobId());
        if (start != null) {
            millisByName
                    .computeIfAbsent(
                            start.properties().getProperty("spark.job.description", "other"), name -> new ArrayList<>())
                    .add(end.time() - start.time());
        }
    }

    /** The jobs since the last call. */
    synchronized String take() {
        var text = new StringBuilder(
                millisByName.values().stream().mapToInt(List::size).sum() + " passes");
        millisByName.forEach((name, millis) -> text.append(String.format(
                Locale.ROOT,
                "%n      %3d x %-42s %7.1f s",
                millis.size(),
                name,
                millis.stream().mapToLong(Long::longValue).sum() / 1e3)));
        millisByName.clear();
        return text.toString();
    }
}
