package org.entente.spark;

import java.util.Optional;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.TableBlock;
import org.entente.federation.rows.TableShape;
import org.entente.participant.dataset.lake.LakeRows;
import org.entente.svm.encode.Encoder;
import org.entente.svm.encode.Encoding;

/** A lake's rows as an analysis sees them. Each pass is one Spark job. */
record SparkRows(LakeLease lease, CellView view, TableShape shape) implements LakeRows {

    @Override
    public <R> R run(Pass<TableBlock, R> pass) {
        return lease.runOnCells(view, pass);
    }

    @Override
    public SiteRows untyped() {
        CellView untyped = view.untyped();
        return new SparkRows(lease, untyped, untyped.shape(shape.rows()));
    }

    @Override
    public EncodedRows encode(Encoding encoding, Sampling sampling) {
        // The rows are encoded by the first pass, but a column that does not fit must be told of now.
        var unused = new Encoder(encoding).bind(view.header());
        return new Features(lease, lease.encode(view, encoding, sampling), encoding.width());
    }

    @Override
    public void close() {
        lease.close(new SessionFailure(SessionFailure.Cause.CANCELLED, "The epoch has ended."));
    }

    private record Features(LakeLease lease, CachedRdd<PackedBlock> blocks, int features) implements EncodedRows {

        @Override
        public <R> R run(Pass<EncodedBlock, R> pass) {
            return lease.runOnFeatures(blocks, pass);
        }

        @Override
        public Optional<EncodedBlock> whole() {
            return Optional.empty();
        }
    }
}
