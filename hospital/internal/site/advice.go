package site

import (
	"context"

	"battuta/hospital/internal/plan"
	"battuta/hospital/internal/triage"
	"battuta/internal/database"
	"battuta/internal/httpapi"
)

// Question is a triage to work out.
type Question struct {
	Method       string              `json:"method" maxLength:"40"`
	Observations triage.Observations `json:"observations,omitempty" maxProperties:"500"`
}

type advice[B any] struct {
	Site string `query:"site" maxLength:"100" doc:"Use this hospital's plan, and not the example"`
	Body B
}

func adviceRoutes(api *httpapi.API, db *database.DB) {
	planOf := func(ctx context.Context, code string) (plan.Plan, error) {
		if code == "" {
			return plan.Example()
		}
		l, err := Read(ctx, db, code, func(ctx context.Context, s Site) (Loaded, error) { return Plan(ctx, db, s.Code, 0) })
		return l.Plan, err
	}
	httpapi.JSON(api, "POST /hospital/level", "Suggest a level of activation; store nothing", Staff(), func(ctx context.Context, in *advice[plan.Numbers]) (plan.Suggestion, error) {
		p, err := planOf(ctx, in.Site)
		if err != nil {
			return plan.Suggestion{}, err
		}
		return p.Suggest(in.Body)
	}, httpapi.Replayable(false))
	httpapi.JSON(api, "POST /hospital/triage", "Suggest a colour, or ask for the next observation; store nothing", Clinicians(), func(ctx context.Context, in *advice[Question]) (triage.Result, error) {
		p, err := planOf(ctx, in.Site)
		if err != nil {
			return triage.Result{}, err
		}
		method, err := p.Method(in.Body.Method)
		if err != nil {
			return triage.Result{}, err
		}
		return method.Evaluate(in.Body.Observations)
	}, httpapi.Replayable(false))
}
