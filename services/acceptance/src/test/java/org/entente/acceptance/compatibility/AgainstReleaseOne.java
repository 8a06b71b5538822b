package org.entente.acceptance.compatibility;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks tests that need {@link ReleaseOne}. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Tag("compatibility")
@EnabledIfSystemProperty(
        named = ReleaseOne.FOLDER_PROPERTY,
        matches = ".+",
        disabledReason = ".ci/compatibility builds release 1 and runs this.")
@interface AgainstReleaseOne {}
