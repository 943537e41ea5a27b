//! Brings an older ledger up to the present schema.
//!
//! All of it happens in the caller's one transaction, so a kill leaves the old schema as it was.

pub mod from_schema_1;

use super::backend::database::{DbResult, Dialect};
use super::schema;
use super::transaction::Transaction;
use crate::provision::serial_number;

/// Returns the schema version before the migration, or `None` for an empty database. Another station may have
/// migrated it already.
pub fn bring_up_to_date(transaction: &mut Transaction<'_>) -> DbResult<Option<i64>> {
    let Some(version) = schema::version(transaction.database)? else {
        schema::create(transaction.database)?;
        return Ok(None);
    };
    if version < 2 {
        from_schema_1::migrate(transaction)?;
    }
    if version < 3 {
        schema::create_schema_3(transaction.database)?;
        // A station needs to update its deliveries, as it does its units.
        share_rights(
            transaction,
            schema::UNITS.name,
            "lensctl_deliveries, lensctl_restores",
        )?;
        drop_symbology_prefixes(transaction)?;
    }
    // A table that an earlier step has just made has these columns already.
    if matches!(version, 2 | 3) {
        schema::ATTEMPTS.add_columns_of_schema_4(transaction.database)?;
    }
    if version == 3 {
        schema::RESTORES.add_columns_of_schema_4(transaction.database)?;
    }
    if version < schema::VERSION {
        transaction.execute(
            "UPDATE lensctl_schema SET version = $1",
            &[schema::VERSION.into()],
        )?;
    }
    Ok(Some(version))
}

/// Removes barcode prefixes from serial keys. Schema 2 treated `]C1SN-1` and `SN-1` as different; if both exist, both keys stay.
pub fn drop_symbology_prefixes(transaction: &mut Transaction<'_>) -> DbResult<()> {
    let sql = "SELECT unit, serial FROM lensctl_units WHERE serial_key LIKE ']%' ORDER BY unit";
    for row in transaction.database.run(sql, &[])? {
        let unit = row[0].as_i64().unwrap_or(0);
        let key = serial_number::key(row[1].as_str().unwrap_or_default());
        let sql = "UPDATE lensctl_units SET serial_key = $1 WHERE unit = $2 \
                   AND NOT EXISTS (SELECT 1 FROM lensctl_units WHERE serial_key = $1)";
        transaction.execute(sql, &[key.as_str().into(), unit.into()])?;
    }
    Ok(())
}

/// On a server, the other stations' roles get the rights to `new_tables` that they have to `old_table`.
fn share_rights(
    transaction: &mut Transaction<'_>,
    old_table: &str,
    new_tables: &str,
) -> DbResult<()> {
    if transaction.database.dialect() == Dialect::Sqlite {
        return Ok(());
    }
    let sql = format!(
        "SELECT format('GRANT %s ON {new_tables} TO %s', \
         privilege_type, CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END) \
         FROM pg_class, aclexplode(relacl) WHERE oid = '{old_table}'::regclass"
    );
    for row in transaction.database.run(&sql, &[])? {
        transaction.execute(row[0].as_str().unwrap_or_default(), &[])?;
    }
    Ok(())
}
