package org.steadycall.app.desktop;

import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.types.Variant;

/** An object on the bus whose properties are all given by {@link #GetAll}. */
public interface ReadOnlyProperties extends Properties {
  @Override
  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // The library's signature. It sends a variant as it is.
  default <A> A Get(String interfaceName, String name) {
    Variant<?> value = GetAll(interfaceName).get(name);
    if (value == null) {
      throw new DBusExecutionException("There is no such property.");
    }
    return (A) value;
  }

  @Override
  default <A> void Set(String interfaceName, String name, A value) {
    throw new DBusExecutionException("No property can be set.");
  }
}
