package org.entente.participant.auth;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.springframework.security.core.GrantedAuthority;

/** What a caller may do; {@link AccessRules} says which routes each role opens. */
enum Role implements GrantedAuthority {
    ADMIN,
    STEWARD,
    ANALYST,
    VIEWER,
    METRICS;

    static Role named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    static String list(Collection<Role> roles, String separator) {
        return roles.stream().sorted().map(Role::getAuthority).collect(Collectors.joining(separator));
    }

    @JsonValue
    @Override
    public String getAuthority() {
        return name().toLowerCase(Locale.ROOT);
    }
}
