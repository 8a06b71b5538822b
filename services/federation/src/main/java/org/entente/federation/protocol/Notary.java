package org.entente.federation.protocol;

/** Signs with this site's key, and checks signatures against the keys that it has pinned. */
public interface Notary {
    /** This site's name. */
    String name();

    boolean trusts(String member);

    byte[] sign(byte[] content);

    /** False for a signature in any way malformed. The member may be this site itself. */
    boolean verify(String member, byte[] content, byte[] signature);
}
