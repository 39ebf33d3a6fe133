package dev.loopdesk.workflow.engine;

import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Organization;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.camunda.bpm.engine.BadUserRequestException;
import org.camunda.bpm.engine.identity.Group;
import org.camunda.bpm.engine.identity.GroupQuery;
import org.camunda.bpm.engine.identity.NativeUserQuery;
import org.camunda.bpm.engine.identity.Tenant;
import org.camunda.bpm.engine.identity.TenantQuery;
import org.camunda.bpm.engine.identity.User;
import org.camunda.bpm.engine.identity.UserQuery;
import org.camunda.bpm.engine.impl.GroupQueryImpl;
import org.camunda.bpm.engine.impl.Page;
import org.camunda.bpm.engine.impl.TenantQueryImpl;
import org.camunda.bpm.engine.impl.UserQueryImpl;
import org.camunda.bpm.engine.impl.context.Context;
import org.camunda.bpm.engine.impl.identity.ReadOnlyIdentityProvider;
import org.camunda.bpm.engine.impl.interceptor.CommandContext;
import org.camunda.bpm.engine.impl.interceptor.CommandExecutor;
import org.camunda.bpm.engine.impl.interceptor.Session;
import org.camunda.bpm.engine.impl.interceptor.SessionFactory;
import org.camunda.bpm.engine.impl.persistence.entity.GroupEntity;
import org.camunda.bpm.engine.impl.persistence.entity.TenantEntity;
import org.camunda.bpm.engine.impl.persistence.entity.UserEntity;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PatternMatchUtils;

/** Shows the engine our staff and their groups. Customers and disabled accounts do not exist for it. */
final class EngineIdentities implements ReadOnlyIdentityProvider, SessionFactory {

    private final People people;
    private final TeamGroups teams;

    EngineIdentities(People people, TeamGroups teams) {
        this.people = people;
        this.teams = teams;
    }

    @Override
    public @Nullable User findUserById(String id) {
        return createUserQuery().userId(id).singleResult();
    }

    @Override
    public UserQuery createUserQuery() {
        return new UserQueryImpl(commands()) {
            @Override
            public long executeCount(CommandContext context) {
                return users(this).count();
            }

            @Override
            public List<User> executeList(CommandContext context, @Nullable Page page) {
                return paged(users(this), page);
            }
        };
    }

    @Override
    public UserQuery createUserQuery(CommandContext context) {
        return createUserQuery();
    }

    @Override
    public NativeUserQuery createNativeUserQuery() {
        throw new BadUserRequestException("Loopdesk's accounts cannot be queried with SQL.");
    }

    /** Nobody signs in to the engine. They sign in to Loopdesk. */
    @Override
    public boolean checkPassword(String userId, String password) {
        return false;
    }

    @Override
    public @Nullable Group findGroupById(String id) {
        return createGroupQuery().groupId(id).singleResult();
    }

    @Override
    public GroupQuery createGroupQuery() {
        return new GroupQueryImpl(commands()) {
            @Override
            public long executeCount(CommandContext context) {
                return groups(this).count();
            }

            @Override
            public List<Group> executeList(CommandContext context, @Nullable Page page) {
                return paged(groups(this), page);
            }
        };
    }

    @Override
    public GroupQuery createGroupQuery(CommandContext context) {
        return createGroupQuery();
    }

    @Override
    public @Nullable Tenant findTenantById(String id) {
        return createTenantQuery().tenantId(id).singleResult();
    }

    @Override
    public TenantQuery createTenantQuery() {
        return new TenantQueryImpl(commands()) {
            @Override
            public long executeCount(CommandContext context) {
                return tenants(this).count();
            }

            @Override
            public List<Tenant> executeList(CommandContext context, @Nullable Page page) {
                return paged(tenants(this), page);
            }
        };
    }

    @Override
    public TenantQuery createTenantQuery(CommandContext context) {
        return createTenantQuery();
    }

    @Override
    public Class<?> getSessionType() {
        return ReadOnlyIdentityProvider.class;
    }

    @Override
    public Session openSession() {
        return this;
    }

    @Override
    public void flush() {
        // Read only.
    }

    @Override
    public void close() {
        // Holds nothing.
    }

    private Stream<User> users(UserQueryImpl query) {
        Stream<Person> candidates =
                query.getId() == null ? people.staff().stream() : people.withId(query.getId()).stream();
        return candidates
                .filter(Person::worksTickets)
                .filter(person ->
                        query.getIds() == null || List.of(query.getIds()).contains(person.id()))
                .filter(person -> query.getGroupId() == null
                        || teams.idsFor(person.id(), person.role()).contains(query.getGroupId()))
                .filter(person ->
                        like(person.name(), query.getFirstName(), query.getFirstNameLike(), query.getLastNameLike()))
                .filter(person -> like(person.email(), query.getEmail(), query.getEmailLike()))
                .map(person -> {
                    var user = new UserEntity(person.id());
                    user.setFirstName(person.name());
                    user.setLastName("");
                    user.setEmail(person.email());
                    return user;
                });
    }

    private Stream<Group> groups(GroupQueryImpl query) {
        List<String> held = Optional.ofNullable(query.getUserId())
                .flatMap(people::withId)
                .filter(Person::worksTickets)
                .map(person -> teams.idsFor(person.id(), person.role()))
                .orElse(List.of());
        return teams.all().stream()
                .filter(group -> query.getUserId() == null || held.contains(group.id()))
                .filter(group ->
                        like(group.id(), query.getId()) && like(group.name(), query.getName(), query.getNameLike()))
                .filter(group ->
                        query.getIds() == null || List.of(query.getIds()).contains(group.id()))
                .map(known -> {
                    var group = new GroupEntity(known.id());
                    group.setName(known.name());
                    group.setType("WORKFLOW");
                    return group;
                });
    }

    /** Whoever asks belongs to the present organization, and learns of no other. */
    private static Stream<Tenant> tenants(TenantQueryImpl query) {
        return Organization.current().stream()
                .filter(organization -> like(organization.id(), query.getId()))
                .map(organization -> {
                    var tenant = new TenantEntity(organization.id());
                    tenant.setName(organization.name());
                    return tenant;
                });
    }

    private static boolean like(String value, @Nullable String... patterns) {
        return Stream.of(patterns)
                .filter(Objects::nonNull)
                .allMatch(pattern -> PatternMatchUtils.simpleMatchIgnoreCase(pattern.replace('%', '*'), value));
    }

    private static <T> List<T> paged(Stream<T> all, @Nullable Page page) {
        return (page == null ? all : all.skip(page.getFirstResult()).limit(page.getMaxResults())).toList();
    }

    private static CommandExecutor commands() {
        return Context.getProcessEngineConfiguration().getCommandExecutorTxRequired();
    }
}
