package dev.loopdesk.team;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.CategoryGroups;
import dev.loopdesk.catalog.Classification;
import dev.loopdesk.platform.Caller;
import java.util.List;
import java.util.stream.Stream;
import org.camunda.bpm.engine.identity.Group;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

@Component
class GroupsByCategory implements CategoryGroups {

    private final Teams teams;
    private final TeamAdmin admin;

    GroupsByCategory(Teams teams, TeamAdmin admin) {
        this.teams = teams;
        this.admin = admin;
    }

    @Override
    public List<Group> at(Classification node) {
        return teams.roster().groups().stream()
                .map(group -> new Group(
                        group.id(),
                        group.name(),
                        group.scope().stream().anyMatch(scope -> names(scope, node)),
                        group.scope().stream()
                                .anyMatch(scope -> scope.covers(requireNonNullElse(scope.projectId(), ""), node))))
                .toList();
    }

    @Override
    @Transactional
    public void set(Caller caller, Classification node, String groupId, boolean named) {
        Stream<Scope> others = admin.group(caller, groupId).scope().stream().filter(scope -> !names(scope, node));
        Stream<Scope> added = named ? Stream.of(new Scope(null, node.leaf().getId(), null)) : Stream.empty();
        admin.changeGroup(
                caller,
                groupId,
                new TeamAdmin.GroupInput(null, Stream.concat(others, added).toList(), null));
    }

    private static boolean names(Scope scope, Classification node) {
        return node.leaf().getId().equals(scope.typeId() == null ? scope.categoryId() : scope.typeId());
    }
}
