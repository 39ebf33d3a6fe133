package dev.loopdesk.federation;

import dev.loopdesk.identity.Person;
import java.util.List;
import java.util.Optional;

/** The accounts that a directory keeps here through SCIM. */
public interface Directory {

    /** The account that the directory knows by the first of these ids, user names or addresses that it knows at all. */
    Optional<Person> accountKnownAs(List<String> names);
}
