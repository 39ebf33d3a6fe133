package dev.loopdesk.federation.scim;

import dev.loopdesk.platform.database.Owned;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

/** A directory's group. By itself it means nothing here; a group mapping gives it a meaning. */
@Entity
class ScimGroup extends Owned {

    record Membership(String member, String name) {}

    interface Store extends Repository<ScimGroup, String> {
        ScimGroup save(ScimGroup group);

        void delete(ScimGroup group);

        Optional<ScimGroup> findById(String id);

        List<ScimGroup> findAllByOrderById();

        @Query("from ScimGroup where lower(displayName) = lower(?1)")
        Optional<ScimGroup> named(String displayName);

        @Query(nativeQuery = true, value = "select * from scim_group where member_ids @> array[cast(?1 as text)]")
        List<ScimGroup> holding(String accountId);

        /** Each {@link ScimGroup#names name} of each group that holds one of these accounts. */
        @Query(nativeQuery = true, value = """
                select member, name
                from scim_group, unnest(member_ids) member, unnest(array[display_name, external_id]) name
                where member_ids && cast(?1 as text[]) and member = any(cast(?1 as text[])) and name is not null""")
        List<Membership> membershipsOf(String[] accountIds);
    }

    private String displayName = "";
    private @Nullable String externalId;
    /** An array, because Hibernate takes quadratic time to compare a list at each flush. */
    private String[] memberIds = {};

    void change(String displayName, @Nullable String externalId, List<String> memberIds) {
        this.displayName = displayName;
        this.externalId = externalId;
        this.memberIds = memberIds.toArray(String[]::new);
    }

    /** A mapping may name it by either. */
    List<String> names() {
        return Stream.concat(Stream.of(displayName), Stream.ofNullable(externalId))
                .toList();
    }

    String displayName() {
        return displayName;
    }

    @Nullable
    String externalId() {
        return externalId;
    }

    List<String> memberIds() {
        return List.of(memberIds);
    }
}
