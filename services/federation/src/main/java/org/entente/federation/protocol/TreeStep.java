package org.entente.federation.protocol;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;

/** A step in which all members' parts are merged on their way up the tree, and the whole comes back down. */
abstract class TreeStep<T> implements FlowStep<T> {

    /** A member's place in the tree; the root's parent is −1. */
    record Place(int parent, List<Integer> children) {}

    private final Topic topic;
    private final Place place;
    private final StepChannel channel;
    private final Set<Integer> awaitedChildren;
    private boolean sentUp;

    TreeStep(Topic topic, Place place, StepChannel channel) {
        this.topic = topic;
        this.place = place;
        this.channel = channel;
        this.awaitedChildren = new TreeSet<>(place.children);
    }

    /** This member's part, with all that has been merged into it. */
    abstract byte[] merged();

    abstract void merge(int child, byte[] part);

    abstract void acceptWhole(int from, byte[] whole);

    @Override
    public final boolean advance() {
        for (int child : List.copyOf(awaitedChildren)) {
            byte[] part = channel.take(child, Frame.Kind.UP);
            if (part != null) {
                merge(child, part);
                awaitedChildren.remove(child);
            }
        }
        if (!awaitedChildren.isEmpty()) {
            return false;
        }
        boolean root = place.parent < 0;
        if (!root && !sentUp) {
            channel.send(List.of(place.parent), Frame.Kind.UP, topic, merged());
            sentUp = true;
        }
        byte[] whole = root ? merged() : channel.take(place.parent, Frame.Kind.DOWN);
        if (whole == null) {
            return false;
        }
        acceptWhole(root ? place.children.stream().findFirst().orElse(0) : place.parent, whole);
        channel.allArrived();
        channel.send(place.children, Frame.Kind.DOWN, topic, whole);
        return true;
    }

    @Override
    public final Set<Integer> awaited() {
        return sentUp ? Set.of(place.parent) : awaitedChildren;
    }
}
