package org.entente.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.entente.federation.rows.Pass;
import scala.Tuple2;

/**
 * Runs a pass over partitions, and merges their results in a tree. Spark's own treeAggregate takes results as they come,
 * whereas a pass needs them in the order of the rows, which also gives the same bits in every run.
 */
record OrderedMerge<B, R>(Pass<B, R> pass) implements Serializable {

    /** The most results that one task, or the driver, holds at a time. */
    static final int FAN_IN = 32;

    /** Gives the blocks of one partition, in an executor. */
    interface Blocks<T, B> extends Serializable {
        Iterator<B> of(int partition, Iterator<T> cached);
    }

    /** At most {@link #FAN_IN} packed results, in order. Each partition must have a block. */
    <T> JavaRDD<byte[]> results(JavaRDD<T> cached, Blocks<T, B> blocks) {
        JavaRDD<byte[]> results = cached.mapPartitionsWithIndex(
                (partition, items) -> List.of(over(blocks.of(partition, items))).iterator(), false);
        while (results.getNumPartitions() > FAN_IN) {
            int groups = (results.getNumPartitions() + FAN_IN - 1) / FAN_IN;
            // An integer's hash is itself, so group g goes to partition g.
            results = results.mapPartitionsWithIndex(
                            (partition, one) ->
                                    List.of(new Tuple2<>(partition, one.next())).iterator(),
                            false)
                    .mapToPair(numbered -> new Tuple2<>(numbered._1() / FAN_IN, numbered))
                    .groupByKey(groups)
                    .map(group -> {
                        Map<Integer, byte[]> inOrder = new TreeMap<>();
                        group._2().forEach(numbered -> inOrder.put(numbered._1(), numbered._2()));
                        return Shipping.pack(merge(List.copyOf(inOrder.values())));
                    });
        }
        return results;
    }

    R merge(List<byte[]> packed) {
        R total = Shipping.unpack(packed.get(0));
        for (byte[] later : packed.subList(1, packed.size())) {
            total = pass.merge(total, Shipping.unpack(later));
        }
        return total;
    }

    private byte[] over(Iterator<B> blocks) {
        R total = pass.over(blocks.next());
        while (blocks.hasNext()) {
            total = pass.merge(total, pass.over(blocks.next()));
        }
        return Shipping.pack(total);
    }
}
