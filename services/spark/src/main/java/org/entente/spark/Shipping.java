package org.entente.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Java's serialization, for the small values that go to tasks and come back. They travel as bytes, since Kryo cannot
 * read a record, and so they do not depend on which serializer Spark is set to.
 */
final class Shipping {

    private Shipping() {}

    static byte[] pack(@Nullable Object value) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Only for bytes from {@link #pack}, of a value of that type. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static <T> T unpack(byte[] bytes) {
        try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("The driver and an executor do not have the same classes.", e);
        }
    }

    /** The values in order, shared evenly among the partitions. */
    static JavaRDD<byte[]> spread(JavaSparkContext context, List<? extends Serializable> values, int partitions) {
        return context.parallelize(values.stream().map(Shipping::pack).toList(), partitions);
    }
}
