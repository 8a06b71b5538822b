package org.entente.acceptance.model;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** What the real ONNX Runtime makes of a table's raw columns. */
record OnnxRuntime(String[] labels, double[][] values, double[][] scores, double[][] probabilities) {

    static OnnxRuntime run(byte[] file, Table table) throws OrtException {
        OrtEnvironment runtime = OrtEnvironment.getEnvironment();
        Map<String, OnnxTensor> inputs = new HashMap<>();
        try (OrtSession session = runtime.createSession(file)) {
            for (NodeInfo input : session.getInputInfo().values()) {
                inputs.put(input.getName(), OnnxTensor.createTensor(runtime, cells(table, input)));
            }
            try (OrtSession.Result result = session.run(inputs)) {
                return new OnnxRuntime(
                        result.get(0).getValue() instanceof String[] labels ? labels : null,
                        result.get(0).getValue() instanceof double[][] values ? values : null,
                        (double[][]) result.get(1).getValue(),
                        result.size() > 2 ? (double[][]) result.get(2).getValue() : null);
            }
        } finally {
            OnnxValue.close(inputs);
        }
    }

    private static Object cells(Table table, NodeInfo input) {
        TensorInfo tensor = (TensorInfo) input.getInfo();
        int column = table.find(input.getName());
        String[][] texts = new String[table.rows()][1];
        double[][] numbers = new double[table.rows()][(int) tensor.getShape()[1]];
        Cursor cursor = table.cursor();
        for (int row = 0; cursor.next(); row++) {
            for (int entry = 0; entry < cursor.entries(); entry++) {
                numbers[row][cursor.index(entry) - table.lowestIndex()] = cursor.value(entry);
            }
            if (!table.indexed()) {
                texts[row][0] = Objects.requireNonNullElse(cursor.text(column), "");
                numbers[row][0] = cursor.number(column);
            }
        }
        return tensor.type == OnnxJavaType.STRING ? texts : numbers;
    }
}
