package dev.loopdesk.platform.database;

import dev.loopdesk.platform.DataDirectory;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Organization;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.hibernate.jpa.boot.spi.IntegratorProvider;
import org.hibernate.jpa.boot.spi.JpaSettings;
import org.springframework.boot.autoconfigure.jdbc.JdbcConnectionDetails;
import org.springframework.boot.autoconfigure.orm.jpa.HibernatePropertiesCustomizer;
import org.springframework.boot.autoconfigure.transaction.TransactionManagerCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.orm.jpa.JpaTransactionManager;

@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {

    @Bean
    JdbcConnectionDetails database(Install install, DataDirectory data) throws IOException, SQLException {
        Optional<String> url = install.text("DATABASE_URL");
        return url.isPresent() ? DatabaseUrl.parse(url.get()) : new EmbeddedDatabase(data);
    }

    /** Otherwise code that steps out of a transaction keeps one persistence context, and reads stale rows from it. */
    @Bean
    TransactionManagerCustomizer<JpaTransactionManager> noContextWithoutTransaction() {
        return manager ->
                manager.setTransactionSynchronization(JpaTransactionManager.SYNCHRONIZATION_ON_ACTUAL_TRANSACTION);
    }

    /** Hibernate adds the organization to every insert and every query of an {@link Owned} entity. */
    @Bean
    HibernatePropertiesCustomizer currentOrganization() {
        return properties -> properties.put(
                AvailableSettings.MULTI_TENANT_IDENTIFIER_RESOLVER, new CurrentTenantIdentifierResolver<String>() {
                    @Override
                    public String resolveCurrentTenantIdentifier() {
                        return Organization.currentId();
                    }

                    @Override
                    public boolean validateExistingCurrentSessions() {
                        return false;
                    }
                });
    }

    @Bean
    HibernatePropertiesCustomizer changedColumnsOnly() {
        IntegratorProvider provider = () -> List.of(new ChangedColumnsOnly());
        return properties -> properties.put(JpaSettings.INTEGRATOR_PROVIDER, provider);
    }
}
