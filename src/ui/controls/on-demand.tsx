import { useLayoutEffect, type ComponentType } from 'react';
import { createStore, useStore } from 'zustand';
import { whileBusy } from '../../state/activity';
import { useRetries } from '../../state/offline';

interface Loading<Props> {
  isAsked: boolean;
  Loaded: ComponentType<Props> | null;
  failure: { error: unknown } | null;
}

/**
 * A component that loads when it is first shown, and again on the next retry if that failed. React's `lazy`
 * remembers a failure for good, and holds back what has arrived until its fallback has been up for 300 ms.
 */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
  Waiting: ComponentType = () => null,
): ComponentType<Props> {
  const store = createStore<Loading<Props>>(() => ({ isAsked: false, Loaded: null, failure: null }));
  const ask = (): void => {
    if (store.getState().isAsked) return;
    store.setState({ isAsked: true });
    whileBusy(load()).then(
      ({ default: Loaded }) => store.setState({ Loaded }),
      (error: unknown) => store.setState({ failure: { error } }),
    );
  };
  useRetries.subscribe(() => store.getState().failure && store.setState({ isAsked: false, failure: null }));
  return function OnDemand(props) {
    const { Loaded, failure } = useStore(store);
    useLayoutEffect(ask, []);
    if (failure) throw failure.error;
    return Loaded ? <Loaded {...props} /> : <Waiting />;
  };
}
