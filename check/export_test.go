package check

import "context"

// Runs returns how many instances of constraints and derived values have been evaluated on the graph of f.
func (f *File) Runs(ctx context.Context) (runs int, err error) {
	err = f.withGraph(ctx, func(_ context.Context, l *loaded) error {
		runs = l.engine.Runs()
		return nil
	})
	return runs, err
}
