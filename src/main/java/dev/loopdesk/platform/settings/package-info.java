/** Owns the settings and the branding that an admin changes without a restart. Start at {@code SettingsStore}. */
@NullMarked
package dev.loopdesk.platform.settings;

import org.jspecify.annotations.NullMarked;
