package io.codecbind.integration.entities;

import io.codecbind.types.Email;
import io.codecbind.types.Port;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

interface Accounts extends JpaRepository<Account, Account.Login> {

  Optional<Account> findByEmail(Email email);

  List<Account> findByHookPortGreaterThan(Port port);

  @Query(
      "select cast(a.email as String) from Account a where cast(a.email as String) like :pattern")
  List<Email> emailsLike(String pattern);
}
