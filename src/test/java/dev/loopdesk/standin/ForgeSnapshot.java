package dev.loopdesk.standin;

import java.util.List;

/** What a stand-in forge holds, so that another can go on from there. Its component names are stored. */
public record ForgeSnapshot(String url, long lastId, List<Repository> repositories) {

    public record Repository(
            long id, String owner, String name, List<Repo.Issue> issues, List<Repo.Comment> comments) {}

    public static ForgeSnapshot of(StandInForge forge) {
        return new ForgeSnapshot(
                forge.webUrl(),
                forge.nextId(),
                forge.repos.stream()
                        .map(repo -> new Repository(repo.id, repo.owner, repo.name, repo.issues, repo.comments))
                        .toList());
    }

    public void restoreOn(StandInForge forge) {
        forge.ids.set(lastId);
        for (Repository kept : repositories) {
            var repo = new Repo(kept.id(), kept.owner(), kept.name());
            repo.issues.addAll(kept.issues());
            repo.comments.addAll(kept.comments());
            repo.comments.forEach(comment -> comment.issue = repo.issue(comment.issue.number));
            forge.repos.add(repo);
        }
    }
}
