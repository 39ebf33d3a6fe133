package dev.loopdesk.identity;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

interface Accounts extends Repository<Account, String> {

    Account save(Account account);

    boolean existsBy();

    long count();

    @Query("select count(*) > 0 from Account where id <> ?1 and role in (ADMIN, SUPER_ADMIN) and not disabled")
    boolean hasAdminBeside(String id);

    @Query("from Account order by id limit ?2 offset ?1")
    List<Account> oldestFirst(int skipped, int most);

    Optional<Account> findById(String id);

    @Query("from Account where email = ?1")
    Optional<Account> findByEmail(String email);

    List<Account> findByIdIn(Collection<String> ids);
}
