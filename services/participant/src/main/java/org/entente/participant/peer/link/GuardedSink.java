package org.entente.participant.peer.link;

import java.util.function.Consumer;
import org.entente.federation.message.Frame;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.Refusal;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;

/**
 * Stands between the network and its sink. The sink is made from the network, so it is looked up only when first
 * needed; and its failures must not end a thread that other sessions depend on.
 */
final class GuardedSink implements FrameSink {
    private static final Logger log = LoggerFactory.getLogger(GuardedSink.class);

    private final ObjectProvider<FrameSink> provider;
    private volatile @Nullable FrameSink found;

    GuardedSink(ObjectProvider<FrameSink> provider) {
        this.provider = provider;
    }

    @Override
    public void receive(Frame frame) throws Refusal {
        try {
            sink().receive(frame);
        } catch (RuntimeException e) {
            log.warn("A frame from {} could not be taken.", frame.key().sender(), e);
            throw new Refusal(Refusal.Reason.BUSY, "This site cannot take the frame now.");
        }
    }

    @Override
    public void linkChanged(String peer) {
        tell(sink -> sink.linkChanged(peer));
    }

    @Override
    public void refused(String peer, Frame frame, String detail) {
        tell(sink -> sink.refused(peer, frame, detail));
    }

    @Override
    public void counted(String peer, Frame frame, Direction direction) {
        tell(sink -> sink.counted(peer, frame, direction));
    }

    private void tell(Consumer<FrameSink> news) {
        try {
            news.accept(sink());
        } catch (RuntimeException e) {
            log.warn("The sessions could not be told news of a peer: {}", e.toString());
        }
    }

    private FrameSink sink() {
        FrameSink sink = found;
        if (sink == null) {
            sink = provider.getObject();
            found = sink;
        }
        return sink;
    }
}
