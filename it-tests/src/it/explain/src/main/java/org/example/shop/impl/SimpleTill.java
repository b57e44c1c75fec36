package org.example.shop.impl;

import javax.inject.Singleton;
import javax.sql.DataSource;
import org.example.shop.Till;
import org.osgi.service.component.annotations.Component;
import org.slf4j.LoggerFactory;

/** A till that only logs. */
@Component
@Singleton
public final class SimpleTill implements Till {
    @Override
    public String pay(DataSource books, int cents) {
        LoggerFactory.getLogger("till").info("Paid {}", cents);
        return Receipts.of(cents);
    }
}
