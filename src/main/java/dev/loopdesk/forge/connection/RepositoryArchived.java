package dev.loopdesk.forge.connection;

/** Published once, when a project's repository turns out to take no more changes. */
public record RepositoryArchived(String projectId, String fullName) {}
