package org.entente.svm.export;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.AttributeProto.AttributeType;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Builds an ONNX graph. A value is known by its name, and each method returns the name of what it adds. */
final class OnnxGraph {
    static final String ML_DOMAIN = "ai.onnx.ml";
    private static final long MOST_BYTES = 80 << 20;

    /** A matrix, entry by entry. */
    interface Entries {
        double at(int row, int column);
    }

    private final GraphProto.Builder graph = GraphProto.newBuilder().setName("entente");
    private final Set<String> taken;
    private long bytes;

    /** Inputs keep the names given here, and every other value gives way to them. */
    OnnxGraph(Set<String> inputs) {
        taken = new HashSet<>(inputs);
    }

    GraphProto build() {
        return graph.build();
    }

    /** A matrix with a line for each row to predict. */
    String input(String name, DataType type, int width) {
        graph.addInput(describe(name, type, width));
        return name;
    }

    void output(String name, String value, DataType type, int... width) {
        String free = fresh(name);
        graph.addNodeBuilder().setOpType("Identity").addInput(value).addOutput(free);
        graph.addOutput(describe(free, type, width));
    }

    String op(String type, String... inputs) {
        return op(type, List.of(inputs));
    }

    String op(String type, List<String> inputs, AttributeProto... attributes) {
        return node(type, inputs).addAllAttribute(Arrays.asList(attributes)).getOutput(0);
    }

    String toDouble(String value) {
        return op("Cast", List.of(value), attribute("to", DataType.DOUBLE_VALUE));
    }

    /** Each text's position among the levels, or −1. */
    String position(String text, List<String> levels) {
        AttributeProto.Builder keys = AttributeProto.newBuilder().setName("keys_strings");
        levels.forEach(level -> keys.addStrings(ByteString.copyFromUtf8(level)));
        AttributeProto.Builder values = AttributeProto.newBuilder().setName("values_int64s");
        LongStream.range(0, levels.size()).forEach(values::addInts);
        return node("LabelEncoder", List.of(text))
                .setDomain(ML_DOMAIN)
                .addAttribute(keys.setType(AttributeType.STRINGS))
                .addAttribute(values.setType(AttributeType.INTS))
                .addAttribute(attribute("default_int64", -1))
                .getOutput(0);
    }

    /** A 1 at each line's position and 0 elsewhere; all 0 for a position of −1. */
    String oneHot(String positions, int width) {
        return toDouble(
                op("Equal", positions, integers(LongStream.range(0, width).toArray(), width)));
    }

    String scalar(double value) {
        return constant(DataType.DOUBLE, Double.BYTES, out -> out.putDouble(value));
    }

    String matrix(int rows, int columns, Entries entries) {
        Consumer<ByteBuffer> fill = out -> {
            for (int at = 0; out.hasRemaining(); at++) {
                out.putDouble(entries.at(at / columns, at % columns));
            }
        };
        return constant(DataType.DOUBLE, Double.BYTES, fill, rows, columns);
    }

    String floats(int rows, int columns, float[] entries) {
        return constant(DataType.FLOAT, Float.BYTES, out -> out.asFloatBuffer().put(entries), rows, columns);
    }

    String integers(long[] values, int... shape) {
        return constant(DataType.INT64, Long.BYTES, out -> out.asLongBuffer().put(values), shape);
    }

    String texts(List<String> texts) {
        TensorProto.Builder tensor = tensor(DataType.STRING, texts.size());
        texts.forEach(text -> tensor.addStringData(ByteString.copyFromUtf8(text)));
        return tensor.getName();
    }

    static AttributeProto attribute(String name, long value) {
        return AttributeProto.newBuilder()
                .setName(name)
                .setType(AttributeType.INT)
                .setI(value)
                .build();
    }

    private NodeProto.Builder node(String type, List<String> inputs) {
        return graph.addNodeBuilder().setOpType(type).addAllInput(inputs).addOutput(fresh(type + taken.size()));
    }

    private String constant(DataType type, int bytesEach, Consumer<ByteBuffer> fill, int... shape) {
        long size = Arrays.stream(shape).asLongStream().reduce(bytesEach, Math::multiplyExact);
        bytes += size;
        if (bytes > MOST_BYTES) {
            throw new UnsupportedExport("The ONNX file would be over " + (MOST_BYTES >> 20) + " MB. Export as JSON.");
        }
        ByteBuffer raw = ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN);
        fill.accept(raw);
        return tensor(type, shape)
                .setRawData(UnsafeByteOperations.unsafeWrap(raw.array()))
                .getName();
    }

    private TensorProto.Builder tensor(DataType type, int... shape) {
        TensorProto.Builder tensor = graph.addInitializerBuilder();
        Arrays.stream(shape).forEach(tensor::addDims);
        return tensor.setName(fresh("constant" + taken.size())).setDataType(type.getNumber());
    }

    private String fresh(String name) {
        return taken.add(name) ? name : fresh(name + "_");
    }

    private static ValueInfoProto describe(String name, DataType type, int... width) {
        ValueInfoProto.Builder value = ValueInfoProto.newBuilder().setName(name);
        var shape = value.getTypeBuilder()
                .getTensorTypeBuilder()
                .setElemType(type.getNumber())
                .getShapeBuilder();
        shape.addDimBuilder().setDimParam("rows");
        Arrays.stream(width).forEach(size -> shape.addDimBuilder().setDimValue(size));
        return value.build();
    }
}
