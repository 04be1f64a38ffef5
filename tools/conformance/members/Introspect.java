import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Method;

/** Prints the properties that the Introspector finds in each class, and writes and reads those of type int. */
public class Introspect {
  public static void main(String[] names) throws Exception {
    for (String name : names) {
      Class<?> bean = Class.forName(name, false, Introspect.class.getClassLoader());
      for (PropertyDescriptor property : Introspector.getBeanInfo(bean).getPropertyDescriptors()) {
        Method getter = property.getReadMethod();
        Method setter = property.getWriteMethod();
        System.out.println(String.join("\t", name, property.getName(), nameOf(getter), nameOf(setter),
            roundTrip(bean, getter, setter)));
      }
    }
  }

  private static String nameOf(Method method) {
    return method == null ? "null" : method.getName();
  }

  private static String roundTrip(Class<?> bean, Method getter, Method setter) throws Exception {
    if (getter == null || setter == null || getter.getReturnType() != int.class) return "untried";
    Object instance;
    try {
      instance = bean.getConstructor().newInstance();
    } catch (NoSuchMethodException | InstantiationException noInstance) {
      return "untried";
    }
    setter.invoke(instance, 41);
    return getter.invoke(instance).equals(41) ? "kept" : "lost";
  }
}
