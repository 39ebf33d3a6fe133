package dev.loopdesk.forge.connection;

/** Published when an admin has connected a project to a repository, or changed the connection. */
public record RepositoryConnected(String projectId) {}
