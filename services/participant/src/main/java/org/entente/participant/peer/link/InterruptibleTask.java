package org.entente.participant.peer.link;

/** Work that waits, and simply ends if its thread is interrupted. */
@FunctionalInterface
interface InterruptibleTask {
    void run() throws InterruptedException;

    static Runnable task(InterruptibleTask work) {
        return () -> {
            try {
                work.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        };
    }
}
