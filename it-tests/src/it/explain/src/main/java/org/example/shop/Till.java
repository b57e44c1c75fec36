package org.example.shop;

import java.sql.SQLException;
import javax.sql.DataSource;

/** Takes payments. */
public interface Till {
    /** Books a payment, and returns its receipt. */
    String pay(DataSource books, int cents) throws SQLException;
}
